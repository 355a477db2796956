#nullable enable
using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Text;

namespace Gwar.Auth
{
    /// <summary>Writes JSON in plain ASCII, so that no store or transport can mangle a player's text.</summary>
    internal static class JsonWriter
    {
        public static string Write(object? value) => value switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            long whole => whole.ToString(CultureInfo.InvariantCulture),
            double real => real.ToString("E16", CultureInfo.InvariantCulture),
            string text => Quote(text),
            JsonObject json => "{" + string.Join(",", json.Members.Select(WriteMember)) + "}",
            IEnumerable<object?> items => "[" + string.Join(",", items.Select(Write)) + "]",
            _ => throw new ArgumentException("JSON has no such type.", nameof(value)),
        };

        private static string WriteMember(KeyValuePair<string, object?> member) =>
            Quote(member.Key) + ":" + Write(member.Value);

        private static string Quote(string text)
        {
            var quoted = new StringBuilder("\"");
            foreach (var unit in text)
            {
                _ = unit switch
                {
                    '"' or '\\' => quoted.Append('\\').Append(unit),
                    >= ' ' and <= '~' => quoted.Append(unit),
                    _ => quoted.Append("\\u").Append(((int)unit).ToString("x4", CultureInfo.InvariantCulture)),
                };
            }
            return quoted.Append('"').ToString();
        }
    }
}
