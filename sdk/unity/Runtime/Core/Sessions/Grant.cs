#nullable enable
namespace Gwar.Auth
{
    /// <summary>A sign-in's good answer: a session and its user, or a challenge for the second factor.</summary>
    internal sealed class Grant
    {
        public Grant(JsonObject json)
        {
            if (json.Flag("requires_2fa"))
            {
                Challenge = json.Text("challenge");
            }
            else
            {
                Admitted = (Session.FromGrant(json), new GwarUser(json.Child("user")));
            }
        }

        public string? Challenge { get; }

        public (Session Session, GwarUser User)? Admitted { get; }
    }
}
