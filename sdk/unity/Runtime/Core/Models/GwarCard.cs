#nullable enable
namespace Gwar.Auth
{
    /// <summary>All that one player may know of another.</summary>
    public sealed class GwarCard
    {
        internal GwarCard(JsonObject json)
        {
            Id = json.Text("id");
            Username = json.Text("username");
            DisplayName = json.Text("display_name");
        }

        /// <summary>The account id, which never changes.</summary>
        public string Id { get; }

        /// <summary>A unique name, which the player can change.</summary>
        public string Username { get; }

        /// <summary>The name to show.</summary>
        public string DisplayName { get; }
    }
}
