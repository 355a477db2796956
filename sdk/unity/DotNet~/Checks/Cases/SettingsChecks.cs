using System;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class SettingsChecks
    {
        public static async Task WhereEmailMustBeVerifiedSignUpWaitsAndAGuestKeepsItsKey(Scene scene)
        {
            await scene.Stage.ConfigureAsync(("GWAR_REQUIRE_VERIFIED_EMAIL", "true"));
            await scene.Auth.SignUpAsync(Scene.NewEmail, Player.Password).Fails("email_not_verified");
            Expect.Equal("", scene.Events);
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            Expect.True(
                (await scene.Auth.UpgradeGuestAsync(Scene.NewEmail, Player.Password).Ok()).Guest, "still a guest");
            await scene.Auth.LogOutAsync().Ok();
            Expect.Equal(guest.Id, (await scene.Restart().SignInAsGuestAsync().Ok()).Id);
        }

        public static async Task AnInviteOpensEveryWayToANewAccount(Scene scene)
        {
            await scene.Stage.ConfigureAsync(("GWAR_REGISTRATION", "invite"));
            var invite =
                JsonObject.ParseOrNull(await scene.Stage.CliAsync("invite", "create", "--uses", "3", "--json"))!;
            var options = new GwarOptions { Invite = invite.Text("code"), AcceptTerms = true };
            await scene.Auth.SignInAsGuestAsync().Fails("invalid_invite");
            await scene.Auth.SignInAsGuestAsync(options).Ok();
            await scene.Auth.SignUpAsync(Scene.NewEmail, Player.Password, null, options).Ok();
            var proof = await scene.SteamAsync(await scene.NewSteamIdAsync());
            await scene.OtherDevice().Auth.SignInWithPlatformAsync(proof, options).Ok();
            Expect.True(
                (await scene.Stage.BodiesAsync("/auth/register"))[0].Flag("accept_terms"), "the terms are accepted");
        }

        public static async Task AnOldSignInNeedsThePasswordOrTheGuestKey(Scene scene)
        {
            await scene.Stage.ConfigureAsync(("GWAR_RECENT_SIGN_IN_MINUTES", "0.04"));
            var other = scene.OtherDevice();
            await other.Auth.SignInAsGuestAsync().Ok();
            await scene.SignInNewPlayerAsync();
            await Task.Delay(TimeSpan.FromSeconds(2.5));

            await other.Auth.DeleteAccountAsync().Ok();
            Expect.Equal(2, await scene.Stage.CountAsync("/auth/guest"));
            await scene.Auth.DeleteAccountAsync().Fails("reauthentication_required");
            await scene.Auth.DeleteAccountAsync("wrong").Fails("incorrect_password");
            var proof = await scene.SteamAsync(await scene.NewSteamIdAsync());
            await scene.Auth.LinkPlatformAsync(proof).Fails("reauthentication_required");
            await scene.Auth.LinkPlatformAsync(proof, Player.Password).Ok();
            await scene.Auth.DeleteAccountAsync(Player.Password).Ok();
        }
    }
}
