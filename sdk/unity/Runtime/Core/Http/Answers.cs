#nullable enable
using System;
using System.Globalization;

namespace Gwar.Auth
{
    /// <summary>Turns a response into a value or an error.</summary>
    internal static class Answers
    {
        public static GwarResult<T> Read<T>(GwarResponse response, Func<JsonObject, T> read, DateTimeOffset now)
        {
            if (response.Status == 0)
            {
                return response == GwarResponse.TimedOut
                    ? new GwarError(GwarError.Timeout, "The account server took too long to answer.")
                    : new GwarError(GwarError.Network, "The account server cannot be reached.");
            }
            var json = response.Status == 204 ? new JsonObject() : JsonObject.ParseOrNull(response.Body);
            var retryAfter = ReadRetryAfter(response.RetryAfter, now);
            try
            {
                if (json != null && response.Status is >= 200 and < 300)
                {
                    return new GwarResult<T>(read(json));
                }
                if (json != null && response.Status >= 400)
                {
                    return new GwarError(json, response.Status, retryAfter);
                }
            }
            catch (FormatException)
            {
                // JSON, but not ours: as good as none.
            }
            var message = $"The answer (HTTP {response.Status}) is not from an account server.";
            return new GwarError(GwarError.InvalidResponse, message, response.Status, retryAfter);
        }

        private static TimeSpan? ReadRetryAfter(string? header, DateTimeOffset now)
        {
            var culture = CultureInfo.InvariantCulture;
            if (uint.TryParse(header, NumberStyles.Integer, culture, out var seconds))
            {
                return TimeSpan.FromSeconds(seconds);
            }
            if (DateTimeOffset.TryParseExact(header, "r", culture, DateTimeStyles.AssumeUniversal, out var date))
            {
                return date > now ? date - now : TimeSpan.Zero;
            }
            return null;
        }
    }
}
