using System;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class TermsChecks
    {
        private static GwarOptions Agreed => new GwarOptions { AcceptTerms = true };

        public static async Task AServerWithoutTermsHasNothingToAccept(Scene scene)
        {
            var terms = await scene.Auth.GetTermsAsync().Ok();
            Expect.True(terms is { Version: null, TermsUrl: null, Sentence: null, MinimumAge: null }, "none is set");
            Expect.Equal(true, (await scene.Auth.SignInAsGuestAsync().Ok()).TermsAccepted);
            Expect.Equal(false, (await scene.Auth.SignUpAsync("no", "no").Fails("validation_failed")).NeedsTerms);
            await scene.Stage.FaultAsync("/terms", "reply", ("body", Stage.Json(("hello", 1))));
            await scene.Auth.GetTermsAsync().Fails("invalid_response");
        }

        public static async Task EveryWayToANewAccountWaitsForConsent(Scene scene)
        {
            await scene.Stage.RequireTermsAsync("1");
            var (auth, terms) = (scene.Auth, await scene.Auth.GetTermsAsync().Ok());
            Expect.Equal(("1", 16, true), (terms.Version, terms.MinimumAge ?? 0, terms.Sentence!.Contains("16")));
            Expect.Equal(
                ("https://example.org/terms", "https://example.org/privacy", "https://example.org/help"),
                (terms.TermsUrl, terms.PrivacyUrl, terms.SupportUrl));
            auth.Language = "de";
            Expect.True((await auth.GetTermsAsync().Ok()).Sentence != terms.Sentence, "the sentence is German");

            var (accounts, steamId) = (await scene.Stage.AccountsAsync(), await scene.NewSteamIdAsync());
            var proof = await scene.SteamAsync(steamId);
            var ways = new Func<GwarOptions?, Task<GwarResult<GwarUser>>>[]
            {
                auth.SignInAsGuestAsync,
                options => auth.SignInWithPlatformAsync(proof, options),
                options => auth.SignUpAsync(Scene.NewEmail, Player.Password, null, options),
            };
            foreach (var way in ways)
            {
                Expect.Equal(true, (await way(null).Fails("validation_failed")).NeedsTerms);
            }
            Expect.Equal((accounts, false, ""), (await scene.Stage.AccountsAsync(), auth.HasGuest, scene.Events));
            // Backwards, or Steam would join the guest. Its ticket is the one that was refused.
            Array.Reverse(ways);
            foreach (var way in ways)
            {
                Expect.Equal(true, (await way(Agreed).Ok()).TermsAccepted);
            }
            Expect.Equal(accounts + 3, await scene.Stage.AccountsAsync());
            Expect.Equal(auth.User!.Id, (await auth.SignInAsGuestAsync().Ok()).Id);
            await scene.OtherDevice().Auth.SignInWithPlatformAsync(await scene.SteamAsync(steamId)).Ok();
        }

        public static async Task ANewVersionIsAcceptedOnlyWhenTheGameSaysSo(Scene scene)
        {
            var other = scene.OtherDevice().Auth;
            await scene.Auth.SignInAsGuestAsync().Ok();
            await other.SignInAsGuestAsync().Ok();
            await scene.Stage.RequireTermsAsync("2");
            Expect.Equal(false, (await scene.Restart().ResumeAsync().Ok()).TermsAccepted);
            Expect.Equal(0, await scene.Stage.CountAsync("/user/terms"));
            await scene.Auth.AcceptTermsAsync("1").Fails("validation_failed");
            await scene.Auth.AcceptTermsAsync("2").Ok();
            Expect.Equal(true, scene.Auth.User!.TermsAccepted);
            await scene.Auth.AcceptTermsAsync().Ok();
            await scene.Auth.UpgradeGuestAsync(Scene.NewEmail, Player.Password).Ok();

            var error = await other.UpgradeGuestAsync(Scene.NewEmail, Player.Password).Fails("validation_failed");
            var upgraded = await other.UpgradeGuestAsync(Scene.NewEmail, Player.Password, null, Agreed).Ok();
            Expect.Equal((true, true), (error.NeedsTerms, upgraded.TermsAccepted));
        }
    }
}
