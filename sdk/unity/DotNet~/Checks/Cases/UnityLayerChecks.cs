using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Threading.Tasks;
using Gwar.Auth.Samples;
using Steamworks;
using UnityEngine;

namespace Gwar.Auth.Checks
{
    internal static class UnityLayerChecks
    {
        private const BindingFlags Private = BindingFlags.NonPublic | BindingFlags.Instance;

        public static async Task TheQuickStartGreetsTheSameGuestAtEachStart(Scene scene)
        {
            for (var start = 0; start < 2; start++)
            {
                Play(new QuickStart(), scene);
                await MainThread.UntilAsync(() => Debug.Lines.Count > 0);
                Expect.Equal($"Hello, {(await scene.Restart().ResumeAsync().Ok()).DisplayName}", Debug.Lines.Single());
            }
            Expect.Equal("201 200", string.Join(
                " ", (await scene.Stage.RequestsAsync("/auth/guest")).Select(request => request["status"])));
        }

        public static async Task TheLoginScreenTakesAPasswordAndACode(Scene scene)
        {
            var (player, screen) = (await scene.Stage.PlayerAsync(totp: true), Play(new LoginScreen(), scene));
            await ClickAsync(screen, "Play as a guest");
            await ClickAsync(screen, "Keep my progress", Scene.NewEmail, Player.Password);
            await ClickAsync(screen, "Log out");
            await ClickAsync(screen, "Sign in", player.Username, Player.Password);
            await ClickAsync(screen, "Send the code", "wrong");
            await ClickAsync(screen, "Send the code", player.RecoveryCodes[0]);
            await MainThread.UntilAsync(() => Shows(screen, $"Signed in as {player.Username}"));
            Expect.Equal(null, scene.Store.GuestKey);
        }

        public static async Task TheLoginScreenAsksNewAndReturningPlayersForConsent(Scene scene)
        {
            await scene.Stage.RequireTermsAsync("1");
            var (screen, terms) = (Play(new LoginScreen(), scene), await scene.Auth.GetTermsAsync().Ok());
            await ClickAsync(screen, "Play as a guest");
            await ClickAsync(screen, "Read the terms");
            Expect.Equal((terms.TermsUrl, false), (Application.Opened.Single(), Shows(screen, "Continue")));
            await ClickAsync(screen, "Not now");
            await ClickAsync(screen, "Play as a guest");
            await ClickAsync(screen, terms.Sentence!);
            await ClickAsync(screen, "Continue");
            await ClickAsync(screen, "Log out");
            await ClickAsync(screen, "Sign up", Scene.NewEmail, Player.Password);
            await ClickAsync(screen, "Not now");
            Expect.Equal(false, (await scene.Stage.BodiesAsync("/auth/register")).Single().Flag("accept_terms"));

            await scene.Stage.RequireTermsAsync("2");
            await ClickAsync(screen, "Play as a guest");
            await ClickAsync(screen, "Not now");
            await ClickAsync(screen, "Play as a guest");
            await ClickAsync(screen, terms.Sentence!);
            await ClickAsync(screen, "Continue");
            await MainThread.UntilAsync(() => Shows(screen, "Log out"));
            Expect.Equal("2", (await scene.Stage.BodiesAsync("/user/terms")).Single().Text("version"));
        }

        public static async Task TheLoginScreenTakesAMailedCodeInItsOwnWords(Scene scene)
        {
            await scene.Stage.OfferMailedCodesAsync();
            var player = await scene.Stage.PlayerAsync(verified: true);
            var screen = new LoginScreen { OffersMailedCode = true, Translate = words => $"<{words}>" };
            await ClickAsync(Play(screen, scene), "<Reset my password>", player.Email);
            await ClickAsync(screen, "<Email me a code>");
            Expect.True(GUILayout.Drawn.All(words => words.Length == 0 || words[0] == '<'), "all is translated");
            await ClickAsync(screen, "<Send the code>", "00000000");
            await ClickAsync(screen, "<Send the code>", await scene.Stage.MailedCodeAsync(player.Email));
            await MainThread.UntilAsync(() => Shows(screen, $"<Signed in as {player.Username}>"));
            Expect.Equal(1, await scene.Stage.CountAsync("/auth/forgot-password"));
        }

        public static async Task TheLoginScreenLeadsToTheBrowserAndBack(Scene scene)
        {
            await scene.Stage.AskForCaptchasAsync();
            var (email, screen) = (Scene.NewEmail, Play(new LoginScreen(), scene));
            await ClickAsync(screen, "Play as a guest");
            await ClickAsync(screen, "Keep my progress", email, Player.Password);
            await MainThread.UntilAsync(() => Shows(screen, "Continue"));
            await scene.Stage.BrowseAsync(Application.Opened.Single(), ("email", email), ("password", Player.Password));
            await ClickAsync(screen, "Continue");
            await ClickAsync(screen, "Sign in", email, Player.Password);
            await MainThread.UntilAsync(() => Shows(screen, "Log out"));
        }

        public static async Task TheClientSpeaksUnitysLanguage(Scene scene)
        {
            var (auth, messages) = (GwarUnity.CreateClient(scene.Url), new HashSet<string>());
            foreach (var language in new[]
            {
                SystemLanguage.German, SystemLanguage.Portuguese, SystemLanguage.ChineseSimplified,
                SystemLanguage.Unknown, SystemLanguage.English,
            })
            {
                Application.systemLanguage = language;
                var error = await auth.SignInWithPasswordAsync(Scene.NewEmail, "no").Fails("invalid_credentials");
                messages.Add(error.Message);
            }
            Expect.Equal(("de pt zh-Hans  en", 4), (await scene.Stage.LanguagesAsync(), messages.Count));
        }

        public static async Task TheSteamSampleAsksANewPlayerForConsent(Scene scene)
        {
            await scene.Stage.RequireTermsAsync("1");
            var sample = await PlaySteamAsync(scene, await scene.NewSteamIdAsync());
            await ClickAsync(sample, "Agree and play");
            await MainThread.UntilAsync(() => Debug.Lines.Count > 0);
            Expect.Equal(("Hello, Steam Pilot", HAuthTicket.Invalid), (Debug.Lines.Single(), SteamUser.Open));
        }

        public static async Task TheSteamSampleAsksWhichProgressToKeep(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync();
            await scene.Auth.SignInAsGuestAsync().Ok();
            var sample = await PlaySteamAsync(scene, steamId);
            await ClickAsync(sample, "Switch, and give up the guest");
            await MainThread.UntilAsync(() => Debug.Lines.Count > 0);
            Expect.Equal(($"Hello, {owner.Username}", HAuthTicket.Invalid), (Debug.Lines.Single(), SteamUser.Open));
        }

        public static async Task TheTransportTellsEachFailureApart(Scene scene)
        {
            PlayerPrefs.Disk = scene.Store;
            var (auth, ticket) = (GwarUnity.CreateClient(scene.Url), await scene.GuestTicketAsync());
            await GwarUnity.CreateVerifier(scene.Url, Scene.Audience).VerifyAsync(ticket).Ok();
            await scene.Stage.FaultAsync("/auth/me", "busy", ("retry_after", 60));
            await scene.Stage.FaultAsync(
                "/auth/me", "reply", ("status", 302), ("headers", Stage.Json(("Location", scene.Url))));
            await scene.Stage.FaultAsync("/auth/me", "html");
            Expect.Equal(TimeSpan.FromMinutes(1), (await auth.MeAsync().Fails("rate_limited")).RetryAfter);
            Expect.Equal(302, (await auth.MeAsync().Fails("invalid_response")).Status);
            await scene.Stage.FaultAsync("/auth/register", "drop");
            await auth.SignUpAsync(Scene.NewEmail, Player.Password).Fails("network");
            auth.MaxRetryWait = TimeSpan.FromMilliseconds(50);
            await auth.MeAsync().Ok();
            var times =
                (await scene.Stage.RequestsAsync("/auth/me")).Select(request => request.Integer("time")).ToList();
            Expect.True(times[3] - times[2] >= 50, "the clock has waited");

            await scene.Stage.FaultAsync("/user", "silent");
            auth.Timeout = TimeSpan.FromMilliseconds(100);
            await auth.DeleteAccountAsync().Fails("timeout");
        }

        private static async Task<MonoBehaviour> PlaySteamAsync(Scene scene, string steamId)
        {
            var (sample, (buffer, size)) = (Play(new SteamSignIn(), scene), await scene.SteamTicketAsync(steamId));
            Callback<GetTicketForWebApiResponse_t>.Listener!(new GetTicketForWebApiResponse_t
            {
                m_hAuthTicket = SteamUser.Open,
                m_eResult = EResult.k_EResultOK,
                m_rgubTicket = buffer,
                m_cubTicket = size,
            });
            return sample;
        }

        private static MonoBehaviour Play(MonoBehaviour script, Scene scene)
        {
            PlayerPrefs.Disk = scene.Store;
            Debug.Lines.Clear();
            Application.Opened.Clear();
            script.GetType().GetField("serverUrl", Private).SetValue(script, scene.Url);
            script.GetType().GetMethod("Start", Private).Invoke(script, null);
            return script;
        }

        private static bool Shows(MonoBehaviour script, string text)
        {
            GUILayout.Drawn.Clear();
            GUI.enabled = true;
            script.GetType().GetMethod("OnGUI", Private).Invoke(script, null);
            return GUI.enabled && GUILayout.Drawn.Contains(text);
        }

        private static async Task ClickAsync(MonoBehaviour script, string button, params string[] typed)
        {
            await MainThread.UntilAsync(() => Shows(script, button));
            (GUILayout.Typed, GUILayout.Clicked) = (new Queue<string>(typed), button);
            _ = Shows(script, button);
            GUILayout.Clicked = null;
        }
    }
}
