#nullable enable
using System;
using System.Globalization;

namespace Gwar.Auth
{
    /// <summary>Reads the server's times and durations. A bad one is a <see cref="FormatException"/>.</summary>
    internal static class Times
    {
        private const long LastUnixSecond = 253_402_300_799;

        public static DateTimeOffset? Rfc3339OrNull(JsonObject json, string name) =>
            json[name] == null ? (DateTimeOffset?)null : Rfc3339(json, name);

        public static DateTimeOffset Rfc3339(JsonObject json, string name) =>
            DateTimeOffset.Parse(json.Text(name), CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal);

        public static DateTimeOffset Unix(JsonObject json, string name) =>
            DateTimeOffset.FromUnixTimeSeconds(UpTo(LastUnixSecond, json.Integer(name)));

        public static TimeSpan Seconds(JsonObject json, string name) =>
            TimeSpan.FromSeconds(UpTo(int.MaxValue, json.Integer(name)));

        private static long UpTo(long most, long seconds) =>
            seconds >= 0 && seconds <= most ? seconds : throw new FormatException("A time is out of range.");
    }
}
