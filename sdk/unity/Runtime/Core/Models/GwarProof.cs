#nullable enable
using System;
using System.Globalization;

namespace Gwar.Auth
{
    /// <summary>What a platform's own SDK gave the game, to show who the player is.</summary>
    public sealed class GwarProof
    {
        private GwarProof(string platform, JsonObject fields, bool reusable)
        {
            Platform = platform;
            Fields = fields;
            Reusable = reusable;
        }

        /// <summary>The server's name for the platform, such as <c>steam</c>.</summary>
        public string Platform { get; }

        internal JsonObject Fields { get; }

        /// <summary>Whether it still works after it has made a session or a link.</summary>
        internal bool Reusable { get; }

        /// <summary>A ticket from <c>GetAuthTicketForWebApi</c>.</summary>
        /// <param name="ticket">The callback's whole buffer, <c>m_rgubTicket</c>.</param>
        /// <param name="size">How much of it is the ticket, <c>m_cubTicket</c>.</param>
        public static GwarProof Steam(byte[] ticket, int size)
        {
            _ = ticket ?? throw new ArgumentNullException(nameof(ticket));
            if (size < 0 || size > ticket.Length)
            {
                throw new ArgumentOutOfRangeException(nameof(size), "The size must lie within the buffer.");
            }
            return new GwarProof("steam", Token(Bytes.ToHex(ticket, size)), reusable: false);
        }

        /// <summary>Sign in with Apple.</summary>
        /// <param name="token">The identity token.</param>
        /// <param name="authorizationCode">Lets the server revoke the sign-in at Apple on deletion.</param>
        /// <param name="nonce">The nonce of the request, if it had one.</param>
        /// <param name="displayName">For a new account. Apple tells the name to the game alone, and only once.</param>
        public static GwarProof Apple(
            string token, string? authorizationCode = null, string? nonce = null, string? displayName = null)
        {
            var fields = Token(token)
                .With("authorization_code", authorizationCode)
                .With("nonce", nonce)
                .With("display_name", displayName);
            return new GwarProof("apple", fields, reusable: true);
        }

        /// <summary>What Game Center's <c>fetchItems(forIdentityVerificationSignature:)</c> gives.</summary>
        /// <param name="playerId">The id that was signed: <c>teamPlayerID</c>.</param>
        /// <param name="publicKeyUrl">Where Apple's certificate is.</param>
        /// <param name="signature">The signature.</param>
        /// <param name="salt">The salt.</param>
        /// <param name="timestamp">In milliseconds.</param>
        /// <param name="displayName">For a new account.</param>
        public static GwarProof GameCenter(
            string playerId,
            string publicKeyUrl,
            byte[] signature,
            byte[] salt,
            ulong timestamp,
            string? displayName = null)
        {
            var fields = new JsonObject
            {
                ["player_id"] = playerId,
                ["public_key_url"] = publicKeyUrl,
                ["signature"] = Convert.ToBase64String(signature),
                ["salt"] = Convert.ToBase64String(salt),
                ["timestamp"] = timestamp.ToString(CultureInfo.InvariantCulture),
            };
            return new GwarProof("game-center", fields.With("display_name", displayName), reusable: true);
        }

        /// <summary>A Google ID token, and the nonce of its request if that had one.</summary>
        public static GwarProof Google(string token, string? nonce = null) =>
            new GwarProof("google", Token(token).With("nonce", nonce), reusable: true);

        /// <summary>The code from Play Games' <c>requestServerSideAccess</c>.</summary>
        public static GwarProof PlayGames(string code) => new GwarProof("play-games", Token(code), reusable: false);

        /// <summary>An Epic account's ID token.</summary>
        public static GwarProof Epic(string token) => new GwarProof("epic", Token(token), reusable: true);

        private static JsonObject Token(string token) => new JsonObject { ["token"] = token };
    }
}
