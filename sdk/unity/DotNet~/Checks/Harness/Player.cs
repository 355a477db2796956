using System.Collections.Generic;

namespace Gwar.Auth.Checks
{
    /// <summary>An account that was made outside the game.</summary>
    internal sealed class Player
    {
        public const string Password = "nebula-tractor-violin-42";

        private readonly JsonObject _json;

        public Player(JsonObject json) => _json = json;

        public string Id => _json.Text("id");

        public string Username => _json.Text("username");

        public string Email => _json.Text("email");

        public string Token => _json.Text("token");

        public List<string> RecoveryCodes => _json.List<string>("recovery_codes");
    }
}
