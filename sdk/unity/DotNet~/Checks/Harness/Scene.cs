using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    /// <summary>What one check has: the server, the stage, and a device with an empty store.</summary>
    internal sealed class Scene
    {
        public const string Audience = "arena-eu-1";

        public Scene(string url, Stage stage)
        {
            (Url, Stage) = (url, stage);
            Auth = Restart();
        }

        public static bool UnderMono => Type.GetType("Mono.Runtime") != null;

        public static string NewEmail => $"{Guid.NewGuid():N}@example.org";

        public string Url { get; }

        public Stage Stage { get; }

        public MemoryStore Store { get; } = new MemoryStore();

        public SkippingClock Clock { get; } = new SkippingClock();

        public GwarAuthClient Auth { get; private set; }

        /// <summary>The events of every client so far: a user's id, or "out".</summary>
        public string Events => string.Join(" ", Heard);

        /// <summary>The URLs that they would have opened in a browser.</summary>
        public List<string> Opened { get; } = new List<string>();

        private List<string> Heard { get; } = new List<string>();

        /// <summary>A new client on the same store.</summary>
        public GwarAuthClient Restart()
        {
            Auth = new GwarAuthClient(Url, new GwarHttpTransport(), Store, Clock) { OpenUrl = Opened.Add };
            Auth.SignedIn += user => Hear(user.Id);
            Auth.SignedOut += () => Hear("out");
            return Auth;
        }

        public Scene OtherDevice() => new Scene(Url, Stage);

        public GwarTicketVerifier Verifier(string audience = Audience) =>
            new GwarTicketVerifier(Url, audience, new GwarHttpTransport(), Clock);

        public async Task<Player> SignInNewPlayerAsync()
        {
            var player = await Stage.PlayerAsync();
            await Auth.SignInWithPasswordAsync(player.Username, Player.Password).Ok();
            return player;
        }

        public async Task<string> GuestTicketAsync()
        {
            await Auth.SignInAsGuestAsync().Ok();
            return await Auth.GetTicketAsync(Audience).Ok();
        }

        /// <summary>A new ticket, in a buffer as long as Steam's.</summary>
        public async Task<(byte[] Buffer, int Size)> SteamTicketAsync(string steamId)
        {
            var hex = (await Stage.CallAsync("/steam/ticket", ("subject", steamId))).Text("ticket");
            var ticket = Enumerable.Range(0, hex.Length / 2).Select(at => Convert.ToByte(hex.Substring(at * 2, 2), 16));
            return (ticket.Concat(new byte[2560]).Take(2560).ToArray(), hex.Length / 2);
        }

        public async Task<GwarProof> SteamAsync(string steamId)
        {
            var (buffer, size) = await SteamTicketAsync(steamId);
            return GwarProof.Steam(buffer, size);
        }

        public async Task<string> NewSteamIdAsync() => (await Stage.CallAsync("/steam/ticket")).Text("subject");

        /// <summary>An account that has a Steam id already, linked on another device.</summary>
        public async Task<(Player Owner, string SteamId)> SteamOwnerAsync(bool totp = false)
        {
            var (elsewhere, steamId) = (OtherDevice(), await NewSteamIdAsync());
            var owner = await elsewhere.SignInNewPlayerAsync();
            await elsewhere.Auth.LinkPlatformAsync(await SteamAsync(steamId)).Ok();
            if (totp)
            {
                await Stage.CallAsync("/totp", ("username", owner.Username), ("token", owner.Token));
            }
            return (owner, steamId);
        }

        private void Hear(string happening)
        {
            MainThread.Demand();
            Heard.Add(happening);
        }
    }
}
