#nullable enable
using System;
using System.Linq;

namespace Gwar.Auth
{
    /// <summary>A session token, or a console's access and refresh tokens.</summary>
    internal sealed class Session
    {
        private const double RefreshAheadSeconds = 60;

        private Session(string token, string? refreshToken, long? refreshAt, string? userId)
        {
            // Anything else would make a transport throw.
            var fitsInHeader = token.Length > 0 && token.All(unit => unit is > ' ' and <= '~');
            Token = fitsInHeader ? token : throw new FormatException("That is no token.");
            RefreshToken = refreshToken;
            RefreshAt = refreshAt;
            UserId = userId;
        }

        public string Token { get; }

        public string? RefreshToken { get; }

        /// <summary>Null until the session is adopted.</summary>
        public string? UserId { get; }

        /// <summary>In Unix seconds by this device's clock, which need not agree with the server's.</summary>
        private long? RefreshAt { get; }

        public static Session FromGrant(JsonObject grant) => new Session(grant.Text("token"), null, null, null);

        public static Session FromPair(JsonObject pair, DateTimeOffset now)
        {
            var lifetime = Times.Seconds(pair, "expires_in").TotalSeconds;
            var refreshAt = now.ToUnixTimeSeconds() + (long)Math.Max(lifetime - RefreshAheadSeconds, lifetime / 2);
            return new Session(pair.Text("access_token"), pair.Text("refresh_token"), refreshAt, null);
        }

        public static Session? FromSavedOrNull(JsonObject saved)
        {
            try
            {
                var refreshToken = saved.TextOrNull("refresh_token");
                return new Session(
                    saved.Text("token"), refreshToken, saved.IntegerOrNull("refresh_at"), saved.TextOrNull("user_id"));
            }
            catch (FormatException)
            {
                return null;
            }
        }

        public Session Of(string? userId) => new Session(Token, RefreshToken, RefreshAt, userId);

        public bool IsDueForRefresh(DateTimeOffset now) => RefreshAt <= now.ToUnixTimeSeconds();

        public JsonObject ToSaved() => new JsonObject { ["token"] = Token }
            .With("refresh_token", RefreshToken)
            .With("refresh_at", RefreshAt)
            .With("user_id", UserId);
    }
}
