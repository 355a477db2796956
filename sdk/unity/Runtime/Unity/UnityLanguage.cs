#nullable enable
using UnityEngine;

namespace Gwar.Auth
{
    /// <summary>The system's language as Unity tells it. .NET's culture does not follow it on every platform.</summary>
    internal static class UnityLanguage
    {
        // By name, since the members differ between Unity's versions, and Hungarian has a misspelt twin.
        public static string? Tag() => Application.systemLanguage.ToString() switch
        {
            "Afrikaans" => "af",
            "Arabic" => "ar",
            "Basque" => "eu",
            "Belarusian" => "be",
            "Bulgarian" => "bg",
            "Catalan" => "ca",
            "Chinese" => "zh",
            "ChineseSimplified" => "zh-Hans",
            "ChineseTraditional" => "zh-Hant",
            "Czech" => "cs",
            "Danish" => "da",
            "Dutch" => "nl",
            "English" => "en",
            "Estonian" => "et",
            "Faroese" => "fo",
            "Finnish" => "fi",
            "French" => "fr",
            "German" => "de",
            "Greek" => "el",
            "Hebrew" => "he",
            "Hindi" => "hi",
            "Hungarian" or "Hugarian" => "hu",
            "Icelandic" => "is",
            "Indonesian" => "id",
            "Italian" => "it",
            "Japanese" => "ja",
            "Korean" => "ko",
            "Latvian" => "lv",
            "Lithuanian" => "lt",
            "Norwegian" => "no",
            "Polish" => "pl",
            "Portuguese" => "pt",
            "Romanian" => "ro",
            "Russian" => "ru",
            "SerboCroatian" => "sr-Latn",
            "Slovak" => "sk",
            "Slovenian" => "sl",
            "Spanish" => "es",
            "Swedish" => "sv",
            "Thai" => "th",
            "Turkish" => "tr",
            "Ukrainian" => "uk",
            "Vietnamese" => "vi",
            _ => null,
        };
    }
}
