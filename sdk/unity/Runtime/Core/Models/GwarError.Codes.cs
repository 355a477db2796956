#nullable enable
namespace Gwar.Auth
{
    // The kit's own codes, and those of the server that a login screen branches on.
    public sealed partial class GwarError
    {
        /// <summary>No answer came in time.</summary>
        public const string Timeout = "timeout";

        /// <summary>The connection could not be made, or broke.</summary>
        public const string Network = "network";

        /// <summary>Something else answered, such as a proxy or a hotel's login page.</summary>
        public const string InvalidResponse = "invalid_response";

        /// <summary>The sign-in waits for <see cref="GwarAuthClient.SubmitCodeAsync"/>.</summary>
        public const string CodeRequired = "code_required";

        /// <summary>The console sign-in was cancelled.</summary>
        public const string Cancelled = "cancelled";

        /// <summary>Nobody is signed in.</summary>
        public const string Unauthenticated = "unauthenticated";

        /// <summary>The call continues something that was never begun.</summary>
        public const string InvalidState = "invalid_state";

        /// <summary>The store cannot be read, or cannot be written. Then no guest is made.</summary>
        public const string Storage = "storage";

        /// <summary>This runtime cannot check the ticket's kind of signature: Mono has no ES256.</summary>
        public const string UnsupportedAlgorithm = "unsupported_algorithm";

        /// <summary>Another account has the identity: see <see cref="GwarAuthClient.ResolveConflictAsync"/>.</summary>
        public const string IdentityTaken = "identity_taken";

        /// <summary>A wrong name, password or guest key.</summary>
        public const string InvalidCredentials = "invalid_credentials";

        /// <summary>A ticket or refresh token is forged, expired or meant for someone else.</summary>
        public const string InvalidToken = "invalid_token";

        /// <summary>The player must first follow the link in a mail.</summary>
        public const string EmailNotVerified = "email_not_verified";

        /// <summary>Nobody approved the console's code in time.</summary>
        public const string ExpiredToken = "expired_token";

        /// <summary>The details have <c>reason</c>, and <c>expires_at</c> if the ban ends.</summary>
        public const string Banned = "banned";

        /// <summary>A sign-in with <see cref="GwarOptions.Restore"/> brings the account back.</summary>
        public const string AccountDeleted = "account_deleted";

        /// <summary>Too many wrong passwords. <see cref="RetryAfter"/> says for how long.</summary>
        public const string AccountLocked = "account_locked";

        /// <summary>The call needs the current password, or a new sign-in.</summary>
        public const string ReauthenticationRequired = "reauthentication_required";

        /// <summary>The server wants a captcha, so the kit has opened a page on which the player can go on.</summary>
        public const string CaptchaFailed = "captcha_failed";

        /// <summary><see cref="Details"/> says what is wrong with each field.</summary>
        public const string ValidationFailed = "validation_failed";
    }
}
