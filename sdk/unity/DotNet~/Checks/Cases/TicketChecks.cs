using System;
using System.Linq;
using System.Security.Cryptography;
using System.Text;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class TicketChecks
    {
        internal const string Keys = "/.well-known/jwks.json";

        public static async Task ATicketTellsWhoThePlayerIs(Scene scene)
        {
            var (auth, serverUrl, player) = (scene.Auth, scene.Url, await scene.SignInNewPlayerAsync());
            var ticket = await auth.GetTicketAsync("arena-eu-1");
            var ticketFromPlayer = ticket.Value;
            var verifier = GwarDotNet.CreateVerifier(serverUrl, "arena-eu-1");
            var verdict = await verifier.VerifyAsync(ticketFromPlayer);
            var playerId = verdict.Ok ? verdict.Value.UserId : null;
            Expect.Equal((null, player.Id), (verdict.Error, playerId));
            var who = verdict.Value;
            Expect.Equal((player.Username, "user", false, null), (who.Username, who.Role, who.Guest, who.ExternalId));
            Expect.Equal(
                (2L, 0, 0), (who.Entitlements["character_slots"], who.Restrictions.Count, who.Identities.Count));
        }

        public static async Task AnotherAudienceAnotherIssuerAndExpiryAreRefused(Scene scene)
        {
            var (ticket, verifier) = (await scene.GuestTicketAsync(), scene.Verifier());
            var end = (await verifier.VerifyAsync(ticket).Ok()).ExpiresAt;
            await RefusedAsync(scene.Verifier("arena-eu-2"), ticket, "another game server");
            var elsewhere = scene.Verifier();
            elsewhere.Issuer = scene.Url + "/other";
            await RefusedAsync(elsewhere, ticket, "not from");
            scene.Clock.UtcNow = end - TimeSpan.FromSeconds(1);
            Expect.True((await verifier.VerifyAsync(ticket).Ok()).Guest, "it is a guest's");
            scene.Clock.UtcNow = end;
            await RefusedAsync(verifier, ticket, "expired");
        }

        public static async Task AnAccessTokenIsNoTicket(Scene scene)
        {
            await ConsoleChecks.SignInAsync(scene);
            var itsAudience = Decode(scene.Store.Token.Split('.')[1]).Text("aud");
            await RefusedAsync(scene.Verifier(itsAudience), scene.Store.Token, "another kind");
        }

        public static async Task ForgeriesAreRefused(Scene scene)
        {
            var (parts, verifier) = ((await scene.GuestTicketAsync()).Split('.'), scene.Verifier());
            var promoted = Encode(Decode(parts[1]).With("role", "admin"));
            await RefusedAsync(verifier, $"{parts[0]}.{promoted}.{parts[2]}", "signature");
            await RefusedAsync(verifier, $"{parts[0]}.{parts[1]}.", "signature");
            foreach (var fill in new byte[] { 0, 255 })
            {
                await RefusedAsync(
                    verifier, $"{parts[0]}.{parts[1]}.{Encode(Enumerable.Repeat(fill, 256).ToArray())}", "signature");
            }

            string Under(string algorithm) => $"{Encode(Decode(parts[0]).With("alg", algorithm))}.{promoted}";
            await RefusedAsync(verifier, Under("none") + ".", "signature");
            await RefusedAsync(verifier, $"{Under("ES256")}.{Encode(new byte[64])}", "signature");
            var publicKey = (await scene.Stage.CallAsync("/public-key", ("kid", Decode(parts[0])["kid"]))).Text("pem");
            using var hmac = new HMACSHA256(Encoding.ASCII.GetBytes(publicKey));
            await RefusedAsync(verifier,
                $"{Under("HS256")}.{Encode(hmac.ComputeHash(Encoding.ASCII.GetBytes(Under("HS256"))))}", "signature");
        }

        public static async Task NoDamageToATicketPassesOrThrows(Scene scene)
        {
            var (ticket, verifier, random) = (await scene.GuestTicketAsync(), scene.Verifier(), new Random(14));
            var deep = Encode(Encoding.ASCII.GetBytes(new string('[', 30_000)));
            // Only the top two bits of the last character count, so a lax decoder would take its successor.
            var respelled = ticket.Substring(0, ticket.Length - 1) + (char)(ticket.Last() + 1);
            var damaged = Enumerable.Range(0, 200)
                .Select(_ => random.Next(ticket.Length))
                .Select(at => ticket.Remove(at, 1).Insert(at, $"{"Aa0-_.= é"[random.Next(9)]}"))
                .Concat(new[] { null, "", "..", "a.b.c", $"{deep}.{deep}." })
                .Concat(new[] { ticket + ".", ticket + "==", respelled, scene.Store.Token });
            foreach (var text in damaged.Where(text => text != ticket))
            {
                await verifier.VerifyAsync(text).Fails("invalid_token");
            }
            await verifier.VerifyAsync(ticket).Ok();
        }

        public static async Task Es256WorksOnDotNetAndExplainsItselfUnderMono(Scene scene)
        {
            var earlier = await scene.GuestTicketAsync();
            await scene.Stage.ConfigureAsync(("GWAR_TICKET_ALGORITHM", "ES256"));
            var (parts, verifier) = ((await scene.GuestTicketAsync()).Split('.'), scene.Verifier());
            Expect.Equal("ES256", Decode(parts[0]).Text("alg"));
            await verifier.VerifyAsync(earlier).Ok();
            if (Scene.UnderMono)
            {
                var message =
                    (await verifier.VerifyAsync(string.Join(".", parts)).Fails("unsupported_algorithm")).Message;
                Expect.True(new[] { "ES256", "Mono", "GWAR_TICKET_ALGORITHM=RS256" }.All(message.Contains), message);
                return;
            }
            await verifier.VerifyAsync(string.Join(".", parts)).Ok();
            await RefusedAsync(verifier, $"{parts[0]}.{earlier.Split('.')[1]}.{Encode(new byte[64])}", "signature");
            await RefusedAsync(
                verifier, $"{parts[0]}.{Encode(Decode(parts[1]).With("role", "admin"))}.{parts[2]}", "signature");
        }

        public static async Task ATicketCanCarryTheSteamId(Scene scene)
        {
            await scene.Stage.ConfigureAsync(("GWAR_TICKET_IDENTITIES", "steam"));
            var steamId = await scene.NewSteamIdAsync();
            await scene.Auth.SignInWithPlatformAsync(await scene.SteamAsync(steamId)).Ok();
            var ticket = await scene.Auth.GetTicketAsync(Scene.Audience).Ok();
            Expect.Equal(steamId, (await scene.Verifier().VerifyAsync(ticket).Ok()).Identities["steam"]);
        }

        internal static string UnderMadeUpKey(string ticket)
        {
            var parts = ticket.Split('.');
            return $"{Encode(Decode(parts[0]).With("kid", $"{Guid.NewGuid()}"))}.{parts[1]}.{parts[2]}";
        }

        private static async Task RefusedAsync(GwarTicketVerifier verifier, string ticket, string reason)
        {
            var message = (await verifier.VerifyAsync(ticket).Fails("invalid_token")).Message;
            Expect.True(message.Contains(reason), $"<{message}> says <{reason}>");
        }

        private static JsonObject Decode(string part)
        {
            var base64 = part.Replace('-', '+').Replace('_', '/').PadRight((part.Length + 3) / 4 * 4, '=');
            return JsonObject.ParseOrNull(Encoding.UTF8.GetString(Convert.FromBase64String(base64)))!;
        }

        private static string Encode(JsonObject json) => Encode(Encoding.UTF8.GetBytes(json.ToString()));

        private static string Encode(byte[] bytes) =>
            Convert.ToBase64String(bytes).TrimEnd('=').Replace('+', '-').Replace('/', '_');
    }
}
