using System.Globalization;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class LanguageChecks
    {
        public static async Task TheSystemGivesTheLanguageUnlessTheGameDoes(Scene scene)
        {
            var english = await RefusalAsync(scene);
            CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo("pt-BR");
            var portuguese = await RefusalAsync(scene);
            scene.Auth.Language = "de";
            var german = await RefusalAsync(scene);
            scene.Auth.Language = null;
            Expect.Equal(portuguese, await RefusalAsync(scene));
            Expect.Equal(3, new[] { english, portuguese, german }.Distinct().Count());
            Expect.Equal(" pt-BR de pt-BR", await scene.Stage.LanguagesAsync());
        }

        public static async Task EveryRequestHasIt(Scene scene)
        {
            scene.Auth.Language = "ja";
            await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.MeAsync().Ok();
            await scene.Auth.StartConsoleSignInAsync((await scene.Stage.CallAsync("/console")).Text("client_id")).Ok();
            await scene.Auth.DeleteAccountAsync().Ok();
            Expect.Equal("ja ja ja ja", await scene.Stage.LanguagesAsync());
        }

        public static async Task OnlyATagIsSent(Scene scene)
        {
            CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo("fr");
            var good = new[]
            {
                (" pt_BR.UTF-8\n", "pt-BR"), ("de_DE@euro", "de-DE"), ("zh_Hans_CN", "zh-Hans-CN"),
                ("es-419", "es-419"),
            };
            var bad = new[]
            {
                "", "de\r\nX-Extra: 1", "de-DE\nx", "de&next=1", "de,en", "de-", "C", "12", "German", "日本",
                "de-abcdefgh-abcdefgh-abcdefgh-abcdefgh",
            };
            var tags = good.Concat(bad.Select(given => (given, "fr"))).ToList();
            foreach (var (given, tag) in tags)
            {
                scene.Auth.Language = given;
                await scene.Auth.GetTermsAsync().Ok();
                scene.Auth.OpenPage("/login");
                Expect.Equal($"{scene.Url}/login?lang={tag}", scene.Opened.Last());
            }
            Expect.Equal(string.Join(" ", tags.Select(pair => pair.Item2)), await scene.Stage.LanguagesAsync());
        }

        public static async Task TheAccountKeepsALanguage(Scene scene)
        {
            var auth = scene.Auth;
            await auth.SetLocaleAsync("de").Fails("unauthenticated");
            await scene.SignInNewPlayerAsync();
            auth.Language = "en";
            var english = await auth.DeleteAccountAsync("wrong").Fails("incorrect_password");
            await auth.SetLocaleAsync("pt_BR").Ok();
            Expect.Equal("pt-BR", auth.User!.Locale);
            var error = await auth.DeleteAccountAsync("wrong").Fails("incorrect_password");
            Expect.True(error.Message != english.Message, "the account's language outranks the game's");
            await auth.SetLocaleAsync("tlh").Fails("validation_failed");
            await auth.SetLocaleAsync("no language").Fails("validation_failed");
            Expect.Equal("pt-BR", (await auth.MeAsync().Ok()).Locale);
            Expect.Equal(null, (await auth.SetLocaleAsync(null).Ok()).Locale);
        }

        public static async Task PagesOpenInTheLanguage(Scene scene)
        {
            scene.Auth.OpenPage("/login");
            Expect.Equal(scene.Url + "/login", scene.Opened.Single());
            scene.Auth.Language = "pl";
            foreach (var (path, opened) in new[]
            {
                ("register", "/register?lang=pl"),
                ("/login?next=%2F#form", "/login?next=%2F&lang=pl#form"),
                ("/login?lang=ko", "/login?lang=ko"),
                ("/oauth/authorize?client_id=a", "/oauth/authorize?client_id=a&ui_locales=pl"),
            })
            {
                scene.Auth.OpenPage(path);
                Expect.Equal(scene.Url + opened, scene.Opened.Last());
            }
            Expect.Equal("pl", await scene.Stage.BrowseAsync(scene.Opened[1]));
            scene.Auth.OpenUrl = null;
            scene.Auth.OpenPage("/login");
            Expect.Equal(5, scene.Opened.Count);
        }

        private static async Task<string> RefusalAsync(Scene scene) =>
            (await scene.Auth.SignInWithPasswordAsync(Scene.NewEmail, "wrong").Fails("invalid_credentials")).Message;
    }
}
