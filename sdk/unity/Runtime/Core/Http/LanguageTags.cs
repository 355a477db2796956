#nullable enable
using System.Linq;

namespace Gwar.Auth
{
    /// <summary>Language tags, as BCP 47 writes them.</summary>
    internal static class LanguageTags
    {
        private const int LongestTag = 35;

        /// <summary>
        /// Makes "pt-BR" of "pt_BR" or "pt_BR.UTF-8". Null for anything that is no language, so that the result is safe
        /// in a header and in a URL.
        /// </summary>
        public static string? ParseOrNull(string? locale)
        {
            var tag = (locale ?? "").Trim().Split('.', '@')[0].Replace('_', '-');
            var parts = tag.Split('-');
            var startsWell = parts[0].Length <= 3 && parts[0].All(IsLetter);
            return tag.Length <= LongestTag && startsWell && parts.All(IsSubtag) ? tag : null;
        }

        private static bool IsSubtag(string part) =>
            part.Length is >= 2 and <= 8 && part.All(unit => IsLetter(unit) || unit is >= '0' and <= '9');

        private static bool IsLetter(char unit) => unit is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');
    }
}
