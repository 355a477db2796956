#nullable enable
using System;

namespace Gwar.Auth
{
    /// <summary>What a player is asked to accept. Whatever the server does not set is null.</summary>
    public sealed class GwarTerms
    {
        internal GwarTerms(JsonObject json)
        {
            Version = json.Members.ContainsKey("version")
                ? json.TextOrNull("version")
                : throw new FormatException("These are no terms.");
            TermsUrl = json.TextOrNull("terms_url");
            PrivacyUrl = json.TextOrNull("privacy_url");
            SupportUrl = json.TextOrNull("support_url");
            MinimumAge = (int?)json.IntegerOrNull("minimum_age");
            Sentence = json.TextOrNull("sentence");
        }

        /// <summary>Null if there is nothing to accept.</summary>
        public string? Version { get; }

        /// <summary>Where to read the terms.</summary>
        public string? TermsUrl { get; }

        /// <summary>Where to read the privacy policy.</summary>
        public string? PrivacyUrl { get; }

        /// <summary>Where to get help.</summary>
        public string? SupportUrl { get; }

        /// <summary>In years.</summary>
        public int? MinimumAge { get; }

        /// <summary>Plain text for the checkbox, in the player's language.</summary>
        public string? Sentence { get; }
    }
}
