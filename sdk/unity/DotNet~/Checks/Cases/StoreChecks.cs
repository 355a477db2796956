using System;
using System.IO;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class StoreChecks
    {
        public static async Task NoGuestIsMadeWhoseKeyCannotBeSaved(Scene scene)
        {
            scene.Store.Full = true;
            await scene.Auth.SignInAsGuestAsync().Fails("storage");
            await scene.Auth.SignInAsGuestAsync().Fails("storage");
            Expect.Equal(0, await scene.Stage.CountAsync());
        }

        public static async Task ASessionWorksFromMemoryUntilItCanBeSaved(Scene scene)
        {
            scene.Store.Full = true;
            var player = await scene.SignInNewPlayerAsync();
            await scene.Auth.MeAsync().Ok();
            scene.Store.Full = false;
            await scene.Auth.GetTicketAsync(Scene.Audience).Ok();
            Expect.Equal(player.Id, (await scene.Restart().ResumeAsync().Ok()).Id);
        }

        public static async Task AStoreThatCannotBeReadIsNotOverwritten(Scene scene)
        {
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            scene.Store.Unreadable = true;
            await scene.Restart().SignInAsGuestAsync().Fails("storage");
            scene.Store.Unreadable = false;
            Expect.Equal(guest.Id, (await scene.Auth.SignInAsGuestAsync().Ok()).Id);
        }

        public static async Task ALogoutThatCannotBeSavedSaysSoAndIsSavedLater(Scene scene)
        {
            await scene.SignInNewPlayerAsync();
            scene.Store.Full = true;
            await scene.Auth.LogOutAsync().Fails("storage");
            Expect.Equal((false, 1), (scene.Auth.IsSignedIn, await scene.Stage.CountAsync("/auth/logout")));
            scene.Store.Full = false;
            await scene.Auth.ResumeAsync().Fails("unauthenticated");
            Expect.Equal(null, scene.Store.Saved["session"]);
        }

        public static async Task DamagedStateIsNoCrash(Scene scene)
        {
            await scene.SignInNewPlayerAsync();
            var (name, text) = (scene.Store.Texts.Keys.Single(), scene.Store.Texts.Values.Single());
            var damages = new[]
            {
                "", "\0\0", "[]",
                text.Substring(0, 40), "{\"session\":7,\"guest_key\":[]}", "{\"session\":{\"token\":\"a\\nb\"}}",
            };
            foreach (var damage in damages)
            {
                scene.Store.Texts[name] = damage;
                await scene.Restart().ResumeAsync().Fails("unauthenticated");
            }
            await scene.Auth.SignInAsGuestAsync().Ok();
        }

        public static async Task ASecondClientDoesNotOverwriteTheGuest(Scene scene)
        {
            var earlier = scene.Auth;
            await earlier.ResumeAsync().Fails("unauthenticated");
            var guest = await scene.Restart().SignInAsGuestAsync().Ok();
            await earlier.SignUpAsync(Scene.NewEmail, Player.Password).Ok();
            Expect.Equal(guest.Id, (await scene.Restart().SignInAsGuestAsync().Ok()).Id);
        }

        public static async Task StateIsKeptPerServer(Scene scene)
        {
            await scene.Auth.SignInAsGuestAsync().Ok();
            GwarAuthClient ClientOf(string url) =>
                new GwarAuthClient(url, new GwarHttpTransport(), scene.Store, scene.Clock);
            await ClientOf(scene.Url + "/other").ResumeAsync().Fails("unauthenticated");
            Expect.Equal(1, await scene.Stage.CountAsync());
            await ClientOf(scene.Url + "/").ResumeAsync().Ok();
            Expect.Throws<ArgumentException>(() => ClientOf("id.example.org"));
        }

        public static async Task TheFileIsPrivateAndOutlivesAnUnfinishedWrite(Scene scene)
        {
            var (serverUrl, saveFolder) =
                (scene.Url, Path.Combine((await scene.Stage.CallAsync("/folder")).Text("path"), "säve"));
            var auth = GwarDotNet.CreateClient(serverUrl, saveFolder);
            var result = await auth.SignInAsGuestAsync();
            var file = Directory.GetFiles(saveFolder).Single();
            Expect.Equal("600", (await scene.Stage.CallAsync("/mode", ("path", file))).Text("mode"));

            File.WriteAllText(file + ".new", "{\"guest_k");
            Expect.Equal(result.Value.Id, (await GwarDotNet.CreateClient(serverUrl, saveFolder).ResumeAsync().Ok()).Id);
            Expect.Equal(file, Directory.GetFiles(saveFolder).Single());
            await GwarDotNet.CreateClient(serverUrl, file).SignInAsGuestAsync().Fails("storage");
        }
    }
}
