#nullable enable
namespace Gwar.Auth
{
    /// <summary>What a sign-in or sign-up may need besides its credential.</summary>
    public sealed class GwarOptions
    {
        /// <summary>The code for a new account, where registration is by invite.</summary>
        public string? Invite { get; set; }

        /// <summary>Brings a deleted account back. Ask the player first.</summary>
        public bool Restore { get; set; }

        /// <summary>Whether an unknown platform identity gets an account. If not: <c>unknown_identity</c>.</summary>
        public bool Create { get; set; } = true;

        /// <summary>Says that the player has accepted the terms. Set it only once they have.</summary>
        public bool AcceptTerms { get; set; }

        /// <summary>The start of a request's body, with only what differs from the server's defaults.</summary>
        internal static JsonObject ToJson(GwarOptions? options) => new JsonObject()
            .With("invite", options?.Invite)
            .With("restore", options?.Restore == true ? (object)true : null)
            .With("create", options?.Create == false ? (object)false : null)
            .With("accept_terms", options?.AcceptTerms == true ? (object)true : null);
    }
}
