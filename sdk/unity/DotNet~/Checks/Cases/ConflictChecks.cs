using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class ConflictChecks
    {
        private const GwarAuthClient.Choice Keep = GwarAuthClient.Choice.KeepCurrent;
        private const GwarAuthClient.Choice Switch = GwarAuthClient.Choice.SwitchAccount;

        public static async Task NothingIsMergedBeforeTheChoiceOrOnKeeping(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync();
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.LogOutAsync().Ok();
            await scene.Restart().ResolveConflictAsync(Switch).Fails("invalid_state");
            var error =
                await scene.Auth.SignInWithPlatformAsync(await scene.SteamAsync(steamId)).Fails("identity_taken");
            Expect.Equal(
                (owner.Id, owner.Username, false), (error.Owner?.Id, error.Owner?.DisplayName, scene.Auth.IsSignedIn));
            Expect.Equal(guest.Id, (await scene.Auth.ResolveConflictAsync(Keep).Ok()).Id);
            await scene.Auth.ResolveConflictAsync(Switch).Fails("invalid_state");
            Expect.Equal(0, await MergesAskedAsync(scene));
        }

        public static async Task SwitchingMergesTheGuest(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync();
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Restart().SignInWithPlatformAsync(await scene.SteamAsync(steamId)).Fails("identity_taken");
            await scene.Stage.FaultAsync("/auth/platform/steam", "html");
            await scene.Auth.ResolveConflictAsync(Switch).Fails("invalid_response");
            Expect.True(scene.Store.GuestKey != null, "a failure leaves the key");
            Expect.Equal(owner.Id, (await scene.Auth.ResolveConflictAsync(Switch).Ok()).Id);
            Expect.Equal(null, scene.Store.GuestKey);
            await scene.Auth.GetCardAsync(guest.Id).Fails("not_found");
        }

        public static async Task AGuestsLinkHasTheSameChoice(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync();
            var (guest, proof) = (await scene.Auth.SignInAsGuestAsync().Ok(), await scene.SteamAsync(steamId));
            Expect.Equal(owner.Id, (await scene.Auth.LinkPlatformAsync(proof).Fails("identity_taken")).Owner?.Id);
            Expect.Equal(guest.Id, (await scene.Auth.ResolveConflictAsync(Keep).Ok()).Id);
            await scene.Auth.LinkPlatformAsync(proof).Fails("identity_taken");
            await scene.Auth.ResolveConflictAsync(Switch).Ok();
            Expect.Equal($"{guest.Id} {owner.Id}", scene.Events);
            await scene.Auth.GetCardAsync(guest.Id).Fails("not_found");
        }

        public static async Task AMergeWaitsForTheSecondFactor(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync(totp: true);
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.SignInWithPlatformAsync(await scene.SteamAsync(steamId)).Fails("identity_taken");
            await scene.Auth.ResolveConflictAsync(Switch).Fails("code_required");
            await scene.Auth.SubmitCodeAsync("wrong").Fails("invalid_code");
            // The guest is alive, its key is kept, and using it does not end the wait for the code.
            await scene.Stage.EndSessionsAsync(guest.Id);
            Expect.Equal(guest.Id, (await scene.Auth.MeAsync().Ok()).Id);
            Expect.Equal(owner.Id, (await scene.Auth.SubmitCodeAsync(await scene.Stage.CodeAsync(owner)).Ok()).Id);
            Expect.Equal(null, scene.Store.GuestKey);
            await scene.Auth.GetCardAsync(guest.Id).Fails("not_found");
        }

        public static async Task AFullAccountThatSwitchesCostsNobodyAnything(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync();
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            var player = await scene.SignInNewPlayerAsync();
            await scene.Auth.LinkPlatformAsync(await scene.SteamAsync(steamId)).Fails("identity_taken");
            await scene.Stage.EndSessionsAsync(player.Id);
            await scene.Auth.MeAsync().Fails("unauthenticated");
            Expect.Equal(owner.Id, (await scene.Auth.ResolveConflictAsync(Switch).Ok()).Id);
            Expect.Equal(0, await MergesAskedAsync(scene));
            await scene.Auth.GetCardAsync(player.Id).Ok();
            Expect.Equal(guest.Id, (await scene.Auth.SignInAsGuestAsync().Ok()).Id);
        }

        public static async Task ABannedOrDeletedOwnerCostsNoGuest(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync();
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.LinkPlatformAsync(await scene.SteamAsync(steamId)).Fails("identity_taken");
            await scene.Stage.CliAsync("user", "ban", owner.Id, "--reason", "Spam");
            await scene.Auth.ResolveConflictAsync(Switch).Fails("banned");
            Expect.Equal(guest.Id, (await scene.Auth.SignInAsGuestAsync().Ok()).Id);

            await scene.Stage.CliAsync("user", "unban", owner.Id);
            var elsewhere = scene.OtherDevice().Auth;
            await elsewhere.SignInWithPasswordAsync(owner.Username, Player.Password).Ok();
            await elsewhere.DeleteAccountAsync().Ok();
            Expect.Equal(null,
                (await scene.Auth.LinkPlatformAsync(await scene.SteamAsync(steamId)).Fails("identity_taken")).Owner);
            await scene.Auth.ResolveConflictAsync(Switch).Fails("account_deleted");
            Expect.Equal(
                owner.Id, (await scene.Auth.ResolveConflictAsync(Switch, new GwarOptions { Restore = true }).Ok()).Id);
        }

        public static async Task TheOwnerIsNotAskedToChooseBetweenThemselves(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync();
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.SignInWithPasswordAsync(owner.Username, Player.Password).Ok();
            var user = await scene.Restart().SignInWithPlatformAsync(await scene.SteamAsync(steamId)).Ok();
            Expect.Equal((owner.Id, guest.Id), (user.Id, (await scene.Auth.SignInAsGuestAsync().Ok()).Id));
        }

        public static async Task SwitchingToAnOwnerWhoHasUnlinkedChangesNothing(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync();
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.SignInWithPlatformAsync(await scene.SteamAsync(steamId)).Fails("identity_taken");
            await scene.Stage.CallAsync("/steam/unlink", ("token", owner.Token));
            await scene.Auth.ResolveConflictAsync(Switch).Fails("unknown_identity");
            var user = await scene.Auth.MeAsync().Ok();
            Expect.Equal((guest.Id, true), (user.Id, user.Guest));
        }

        public static async Task KeepingEndsTheWaitForACodeEvenIfItFails(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync(totp: true);
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.DeleteAccountAsync().Ok();
            await scene.Auth.SignInWithPlatformAsync(await scene.SteamAsync(steamId)).Fails("identity_taken");
            Expect.Equal(200, (await scene.Auth.ResolveConflictAsync(Switch).Fails("code_required")).Status);
            await scene.Auth.ResolveConflictAsync(Keep).Fails("account_deleted");
            await scene.Auth.SubmitCodeAsync(await scene.Stage.CodeAsync(owner)).Fails("invalid_state");
            Expect.Equal(
                guest.Id, (await scene.Auth.ResolveConflictAsync(Keep, new GwarOptions { Restore = true }).Ok()).Id);
        }

        public static async Task TryingAnotherWayInEndsTheChoice(Scene scene)
        {
            var (owner, steamId) = await scene.SteamOwnerAsync();
            await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.LinkPlatformAsync(await scene.SteamAsync(steamId)).Fails("identity_taken");
            await scene.Auth.SignInWithPasswordAsync(owner.Username, "wrong").Fails("invalid_credentials");
            await scene.Auth.ResolveConflictAsync(Switch).Fails("invalid_state");
        }

        private static async Task<int> MergesAskedAsync(Scene scene) =>
            (await scene.Stage.RequestsAsync()).Count(request => request.Text("body").Contains("\"merge\""));
    }
}
