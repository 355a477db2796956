#nullable enable
using System;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>
    /// Checks players' tickets on a game server, offline against the account server's public keys. Make one and share
    /// it: it is safe for as many threads as its transport is.
    /// </summary>
    public sealed class GwarTicketVerifier
    {
        private readonly Connection _connection;
        private readonly KeyCache _keys;
        private readonly string _audience;

        /// <summary>A verifier for a host that brings its own parts.</summary>
        /// <param name="serverUrl">The account server's public URL, from which the keys are fetched.</param>
        /// <param name="audience">This game server's name. A ticket for any other is refused.</param>
        /// <param name="transport">Fetches the keys.</param>
        /// <param name="clock">Tells the time.</param>
        public GwarTicketVerifier(string serverUrl, string audience, IGwarTransport transport, IGwarClock clock)
        {
            _audience = string.IsNullOrEmpty(audience)
                ? throw new ArgumentException("A game server needs a name of its own.", nameof(audience))
                : audience;
            _connection = new Connection(serverUrl, transport, clock);
            _keys = new KeyCache(_connection);
            Issuer = _connection.BaseUrl;
        }

        /// <summary>The server's <c>GWAR_PUBLIC_URL</c>. Set it if the keys are fetched from another address.</summary>
        public string Issuer { get; set; }

        /// <summary>How long fetching the keys may take: 15 seconds unless set.</summary>
        public TimeSpan Timeout
        {
            get => _connection.Timeout;
            set => _connection.Timeout = value;
        }

        /// <summary>
        /// Who the ticket's player is. A bad ticket is <c>invalid_token</c>. Any other error says that it could not be
        /// checked: its key could not be fetched, or it is ES256 under Mono (<c>unsupported_algorithm</c>).
        /// </summary>
        public async Task<GwarResult<GwarTicket>> VerifyAsync(string? ticket)
        {
            try
            {
                var token = new SignedToken(ticket);
                return await CheckSignatureAsync(token) ?? ReadClaims(token.Claims);
            }
            catch (FormatException)
            {
                return Invalid("That is not a ticket.");
            }
        }

        private static GwarError Invalid(string why) => new GwarError(GwarError.InvalidToken, why);

        private static GwarError Unsupported(string algorithm)
        {
            var advice = algorithm == "ES256"
                ? "Mono and Unity have no ECDSA. Set GWAR_TICKET_ALGORITHM=RS256 on the account server."
                : "The build may have stripped System.Security.Cryptography.";
            return new GwarError(
                GwarError.UnsupportedAlgorithm, $"This runtime cannot check {algorithm}. {advice}");
        }

        private async Task<GwarError?> CheckSignatureAsync(SignedToken token)
        {
            var found = await _keys.FindAsync(token.KeyId);
            if (!found.Ok || found.Value is not { } key)
            {
                return found.Error ?? Invalid("The ticket names a key that the account server does not have.");
            }
            return key.HasSigned(token) switch
            {
                true => null,
                false => Invalid("The ticket's signature is wrong."),
                null => Unsupported(key.Algorithm),
            };
        }

        private GwarResult<GwarTicket> ReadClaims(JsonObject claims)
        {
            if (claims.TextOrNull("token_type") != "ticket")
            {
                return Invalid("That is another kind of token, not a ticket.");
            }
            if (claims.Text("iss") != Issuer.TrimEnd('/'))
            {
                return Invalid($"The ticket is from {claims.Text("iss")}, not from {Issuer}.");
            }
            if (claims.TextOrNull("aud") != _audience)
            {
                return Invalid("The ticket is for another game server.");
            }
            var ticket = new GwarTicket(claims);
            return ticket.ExpiresAt > _connection.Clock.UtcNow
                ? new GwarResult<GwarTicket>(ticket)
                : Invalid("The ticket has expired.");
        }
    }
}
