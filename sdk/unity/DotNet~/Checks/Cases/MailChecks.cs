using System;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class MailChecks
    {
        public static async Task AMailedCodeIsOffUnlessTheServerOffersIt(Scene scene)
        {
            await scene.Auth.RequestMailedCodeAsync(Scene.NewEmail).Fails("not_found");
            await scene.Auth.SignInWithMailedCodeAsync(Scene.NewEmail, "12345678").Fails("not_found");
        }

        public static async Task AMailedCodeSignsInOnce(Scene scene)
        {
            await scene.Stage.OfferMailedCodesAsync();
            var (auth, player) = (scene.Auth, await scene.Stage.PlayerAsync(verified: true));
            await Task.WhenAll(
                auth.RequestMailedCodeAsync(player.Email).Ok(), auth.RequestMailedCodeAsync(player.Email).Ok());
            await auth.RequestMailedCodeAsync(Scene.NewEmail).Ok();
            Expect.Equal(2, await scene.Stage.CountAsync("/auth/login/code"));
            var code = await scene.Stage.MailedCodeAsync(player.Email);
            await auth.SignInWithMailedCodeAsync(player.Email, "00000000").Fails("invalid_code");
            await auth.SignInWithMailedCodeAsync(player.Email, $" {code}\n").Ok();
            await auth.SignInWithMailedCodeAsync(player.Email, code).Fails("invalid_code");
            Expect.Equal(player.Id, (await scene.Restart().ResumeAsync().Ok()).Id);
        }

        public static async Task AMailedCodeLeadsToTotpAndRestores(Scene scene)
        {
            await scene.Stage.OfferMailedCodesAsync();
            var (auth, player) = (scene.Auth, await scene.Stage.PlayerAsync(totp: true, verified: true));
            await auth.RequestMailedCodeAsync(player.Email).Ok();
            var code = await scene.Stage.MailedCodeAsync(player.Email);
            await auth.SignInWithMailedCodeAsync(player.Email, code).Fails("code_required");
            Expect.Equal(player.Id, (await auth.SubmitCodeAsync(player.RecoveryCodes[0]).Ok()).Id);

            player = await scene.SignInNewPlayerAsync();
            await scene.Stage.CliAsync("user", "verify", player.Id);
            await auth.DeleteAccountAsync(Player.Password).Ok();
            await auth.RequestMailedCodeAsync(player.Email).Ok();
            code = await scene.Stage.MailedCodeAsync(player.Email);
            await auth.SignInWithMailedCodeAsync(player.Email, code).Fails("account_deleted");
            await auth.RequestMailedCodeAsync(player.Email).Ok();
            code = await scene.Stage.MailedCodeAsync(player.Email);
            await auth.SignInWithMailedCodeAsync(player.Email, code, new GwarOptions { Restore = true }).Ok();
        }

        public static async Task ALostAnswerSendsNoSecondMailOrCode(Scene scene)
        {
            await scene.Stage.FaultAsync("/auth/login/code", "drop");
            await scene.Stage.FaultAsync("/auth/login/code/verify", "drop");
            await scene.Auth.RequestMailedCodeAsync(Scene.NewEmail).Fails("network");
            await scene.Auth.SignInWithMailedCodeAsync(Scene.NewEmail, "12345678").Fails("network");
            Expect.Equal(2, await scene.Stage.CountAsync());
        }

        public static async Task AResetAVerificationAndANewAddressAreMailed(Scene scene)
        {
            var (auth, email) = (scene.Auth, Scene.NewEmail);
            await auth.ChangeEmailAsync(email).Fails("unauthenticated");
            var player = await scene.SignInNewPlayerAsync();
            await auth.ResendVerificationAsync(player.Email, player.Username).Ok();
            Expect.Equal(player.Username, (await scene.Stage.BodiesAsync("/auth/resend-verification"))[0]["username"]);
            await scene.Stage.CliAsync("user", "verify", player.Id);
            await auth.RequestPasswordResetAsync(player.Email).Ok();
            await scene.Stage.CallAsync("/mail", ("to", player.Email), ("pattern", "/reset-password"));
            await auth.ChangeEmailAsync(email, "wrong").Fails("incorrect_password");
            await auth.ChangeEmailAsync(email, Player.Password).Ok();
            await scene.Stage.CallAsync("/mail", ("to", email), ("pattern", "/verify-email"));
            Expect.Equal(0, scene.Opened.Count);
        }

        public static async Task ACaptchaOpensThePageThatHasIt(Scene scene)
        {
            var (auth, player) = (scene.Auth, await scene.SignInNewPlayerAsync());
            await scene.Stage.CliAsync("user", "verify", player.Id);
            await scene.Stage.AskForCaptchasAsync();
            auth.Language = "pt_BR";
            foreach (var (path, call) in new (string, Func<Task<GwarResult>>)[]
            {
                ("/register", async () => await auth.SignUpAsync(Scene.NewEmail, Player.Password)),
                ("/forgot-password", () => auth.RequestPasswordResetAsync(player.Email)),
                ("/resend-verification", () => auth.ResendVerificationAsync(player.Email)),
                ("/settings/security", () => auth.ChangeEmailAsync(Scene.NewEmail, Player.Password)),
                ("/login/code", () => auth.RequestMailedCodeAsync(player.Email)),
            })
            {
                scene.Opened.Clear();
                await call().Fails("captcha_failed");
                Expect.Equal($"{scene.Url}{path}?lang=pt-BR", scene.Opened.Single());
            }
            var invited = new GwarOptions { Invite = "a&b" };
            await auth.SignUpAsync(Scene.NewEmail, Player.Password, null, invited).Fails("captcha_failed");
            Expect.Equal(scene.Url + "/register?invite=a%26b&lang=pt-BR", scene.Opened[1]);
            await scene.Stage.BrowseAsync(scene.Opened[0], ("email", player.Email));
            await auth.SignInWithMailedCodeAsync(player.Email, await scene.Stage.MailedCodeAsync(player.Email)).Ok();
        }

        public static async Task ACaptchaSendsAGuestToUpgradeInTheBrowser(Scene scene)
        {
            await scene.Stage.AskForCaptchasAsync();
            var (auth, email, guest) = (scene.Auth, Scene.NewEmail, await scene.Auth.SignInAsGuestAsync().Ok());
            auth.Language = "fr";
            await scene.Stage.FaultAsync("/auth/guest/upgrade/link", "busy", ("retry_after", 60));
            await auth.UpgradeGuestAsync(email, Player.Password).Fails("rate_limited");
            await scene.Stage.FaultAsync(
                "/auth/guest/upgrade/link", "patch", ("body", Stage.Json(("url", "file:///a"))));
            await auth.UpgradeGuestAsync(email, Player.Password).Fails("invalid_response");
            await Task.WhenAll(
                auth.UpgradeGuestAsync(email, Player.Password).Fails("captcha_failed"),
                auth.UpgradeGuestAsync(email, Player.Password).Fails("captcha_failed"));
            Expect.Equal((1, true), (scene.Opened.Count, auth.HasGuest));
            Expect.Equal(
                "fr", await scene.Stage.BrowseAsync(scene.Opened[0], ("email", email), ("password", Player.Password)));
            await auth.MeAsync().Fails("unauthenticated");
            Expect.Equal(($"{guest.Id} out", false), (scene.Events, auth.HasGuest));
            Expect.Equal(guest.Id, (await auth.SignInWithPasswordAsync(email, Player.Password).Ok()).Id);
        }
    }
}
