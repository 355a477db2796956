#nullable enable
using System.Threading.Tasks;

namespace Gwar.Auth
{
    public sealed partial class GwarAuthClient
    {
        /// <summary>
        /// Has a sign-in code mailed, if an account has verified the address. The result does not tell. The error is
        /// <c>not_found</c> unless the server has <c>GWAR_CODE_LOGIN</c>.
        /// </summary>
        public Task<GwarResult> RequestMailedCodeAsync(string email) =>
            HaveMailedAsync("/auth/login/code", About(email), "/login/code");

        /// <summary>Signs in with the code from that mail. An account with TOTP answers <c>code_required</c>.</summary>
        public Task<GwarResult<GwarUser>> SignInWithMailedCodeAsync(
            string email, string code, GwarOptions? options = null)
        {
            var body = GwarOptions.ToJson(options);
            body["email"] = email;
            body["code"] = code?.Trim();
            return OnceAsync(new object[] { "mailed code", body }, () =>
            {
                AbandonUnfinishedSignIns();
                return EnterAsync(ApiCall.Post("/auth/login/code/verify", body, repeatable: false));
            });
        }

        /// <summary>Has a link mailed that sets a new password. The result is the same for any address.</summary>
        public Task<GwarResult> RequestPasswordResetAsync(string email) =>
            HaveMailedAsync("/auth/forgot-password", About(email), "/forgot-password");

        /// <summary>Has the verification mail sent again. The result is the same for any address.</summary>
        /// <param name="email">The address of the sign-up.</param>
        /// <param name="username">Pass it if it is known, since several sign-ups may wait for one address.</param>
        public Task<GwarResult> ResendVerificationAsync(string email, string? username = null) => HaveMailedAsync(
            "/auth/resend-verification", About(email).With("username", username), "/resend-verification");

        /// <summary>Has a link mailed to the address, which makes it the signed-in account's.</summary>
        /// <param name="email">The new address.</param>
        /// <param name="currentPassword">Needed after <c>reauthentication_required</c>.</param>
        public Task<GwarResult> ChangeEmailAsync(string email, string? currentPassword = null)
        {
            var body = About(email).With("current_password", currentPassword);
            return HaveMailedAsync("/auth/change-email", body, "/settings/security", asPlayer: true);
        }

        private static JsonObject About(string email) => new JsonObject { ["email"] = email };

        private async Task<GwarResult> HaveMailedAsync(
            string route, JsonObject body, string page, bool asPlayer = false)
        {
            // Each try may send a mail.
            var call = ApiCall.Post(route, body, repeatable: false);
            return await OnceAsync(new object[] { route, body }, async () => HandOver(
                await (asPlayer ? SendInTurnAsync(call, _ => true) : _connection.SendAsync(call, _ => true)), page));
        }
    }
}
