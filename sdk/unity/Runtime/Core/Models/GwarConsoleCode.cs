#nullable enable
using System;

namespace Gwar.Auth
{
    /// <summary>What a console shows, so that the player can approve the sign-in on a phone.</summary>
    public sealed class GwarConsoleCode
    {
        internal GwarConsoleCode(JsonObject json)
        {
            UserCode = json.Text("user_code");
            VerificationUri = json.Text("verification_uri");
            VerificationUriComplete = json.Text("verification_uri_complete");
            ExpiresIn = Times.Seconds(json, "expires_in");
        }

        /// <summary>The code to type.</summary>
        public string UserCode { get; }

        /// <summary>The page to type it into.</summary>
        public string VerificationUri { get; }

        /// <summary>That page with the code filled in, for a QR code.</summary>
        public string VerificationUriComplete { get; }

        /// <summary>How long the code lasts.</summary>
        public TimeSpan ExpiresIn { get; }
    }
}
