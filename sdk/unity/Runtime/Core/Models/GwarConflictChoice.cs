#nullable enable
namespace Gwar.Auth
{
    /// <summary>The player's answer to "which progress do you want to keep?".</summary>
    public enum GwarConflictChoice
    {
        /// <summary>Go on as the current account or the kept guest. Nothing changes on the server.</summary>
        KeepCurrent,

        /// <summary>
        /// Sign in to the account that has the identity. If the current player is the kept guest, that guest is merged
        /// into it and deleted for good. A full account loses nothing.
        /// </summary>
        SwitchAccount,
    }
}
