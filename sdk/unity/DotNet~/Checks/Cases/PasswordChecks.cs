using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class PasswordChecks
    {
        public static async Task AUsernameOrAnEmailSignsIn(Scene scene)
        {
            var player = await scene.Stage.PlayerAsync();
            var wrong = await scene.Auth.SignInWithPasswordAsync(player.Username, "wrong").Fails("invalid_credentials");
            Expect.Equal((401, false), (wrong.Status, scene.Auth.IsSignedIn));
            await scene.Auth.SignInWithPasswordAsync(player.Username, Player.Password).Ok();
            var user = await scene.Auth.SignInWithPasswordAsync(player.Email, Player.Password).Ok();
            Expect.Equal((player.Id, player.Username, player.Email), (user.Id, user.DisplayName, user.Email));
            Expect.Equal(("user", false, false, null), (user.Role, user.Guest, user.EmailVerified, user.AvatarUrl));
            Expect.True(user.CreatedAt.Year > 2020 && user.LastLogin >= user.CreatedAt, "the times were read");
            Expect.True(!scene.Store.Saved.ToString().Contains(Player.Password), "no password is stored");
        }

        public static async Task AWrongCodeMayBeTriedAgain(Scene scene)
        {
            var player = await scene.Stage.PlayerAsync(totp: true);
            await scene.Auth.SubmitCodeAsync("123456").Fails("invalid_state");
            await scene.Auth.SignInWithPasswordAsync(player.Username, Player.Password).Fails("code_required");
            await scene.Auth.SubmitCodeAsync("wrong").Fails("invalid_code");
            Expect.Equal("", scene.Events);
            var code = await scene.Stage.CodeAsync(player);
            var users =
                await Task.WhenAll(scene.Auth.SubmitCodeAsync(code).Ok(), scene.Auth.SubmitCodeAsync(code).Ok());
            Expect.True(users.All(user => user.Id == player.Id && user.TwoFactorEnabled), "both clicks signed in");
            await scene.Auth.SubmitCodeAsync(code).Fails("invalid_state");
        }

        public static async Task ALostCodeIsNotSentAgainAndItsChallengeEnds(Scene scene)
        {
            var player = await scene.Stage.PlayerAsync(totp: true);
            await scene.Auth.SignInWithPasswordAsync(player.Username, Player.Password).Fails("code_required");
            await scene.Stage.FaultAsync("/auth/login/2fa", "drop");
            await scene.Auth.SubmitCodeAsync(player.RecoveryCodes[0]).Fails("network");
            Expect.Equal(1, await scene.Stage.CountAsync("/auth/login/2fa"));
            await scene.Auth.SubmitCodeAsync(player.RecoveryCodes[1]).Fails("invalid_code");
            await scene.Auth.SubmitCodeAsync(player.RecoveryCodes[1]).Fails("invalid_state");
            await scene.Auth.SignInWithPasswordAsync(player.Username, Player.Password).Fails("code_required");
            await scene.Auth.SubmitCodeAsync($" {player.RecoveryCodes[1]}\n").Ok();
        }

        public static async Task AnotherSignInEndsTheWaitForACode(Scene scene)
        {
            var player = await scene.Stage.PlayerAsync(totp: true);
            await scene.Auth.SignInWithPasswordAsync(player.Username, Player.Password).Fails("code_required");
            await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.SubmitCodeAsync(player.RecoveryCodes[0]).Fails("invalid_state");
        }

        public static async Task SignUpGivesReasonsByField(Scene scene)
        {
            var error = await scene.Auth.SignUpAsync("no address", "short").Fails("validation_failed");
            Expect.Equal(
                (422, "email password"), (error.Status, string.Join(" ", error.Details.Keys.OrderBy(key => key))));
            Expect.True(error.Details["password"].Count > 0, "the password has a reason");
        }

        public static async Task SignUpIsSentOnceDespiteADoubleClickOrALostAnswer(Scene scene)
        {
            var email = Scene.NewEmail;
            await Task.WhenAll(scene.Auth.SignUpAsync(email, Player.Password).Ok(),
                scene.Auth.SignUpAsync(email, Player.Password).Ok());
            await scene.Auth.SignUpAsync(email, Player.Password).Fails("email_taken");
            await scene.Stage.FaultAsync("/auth/register", "drop");
            await scene.Auth.SignUpAsync(Scene.NewEmail, Player.Password).Fails("network");
            Expect.Equal(3, await scene.Stage.CountAsync("/auth/register"));
            Expect.Equal(email, (await scene.Restart().ResumeAsync().Ok()).Email);
        }

        public static async Task APlayersTextSurvivesBothWays(Scene scene)
        {
            const string Text = "星 \"Ünï\" \\n/ 🚀 مرحبا";
            await scene.Auth.SignUpAsync(Scene.NewEmail, Text, "星の旅人").Ok();
            Expect.Equal("星の旅人", (await scene.Restart().SignInWithPasswordAsync("星の旅人", Text).Ok()).Username);
            Expect.Equal(Text, (await scene.Stage.BodiesAsync("/auth/login")).Single().Text("password"));
            var other = await scene.Stage.CallAsync("/player", ("display_name", Text));
            Expect.Equal(Text, (await scene.Auth.GetCardAsync(other.Text("id")).Ok()).DisplayName);
        }
    }
}
