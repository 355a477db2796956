#nullable enable
using UnityEngine;

namespace Gwar.Auth
{
    /// <summary>
    /// Keeps the state in <c>PlayerPrefs</c>, unencrypted. <c>PlayerPrefs.DeleteAll</c> loses the guest.
    /// </summary>
    public sealed class GwarPlayerPrefsStore : IGwarStore
    {
        /// <inheritdoc/>
        public string? Load(string key) => PlayerPrefs.HasKey(key) ? PlayerPrefs.GetString(key) : null;

        /// <inheritdoc/>
        public void Save(string key, string text)
        {
            PlayerPrefs.SetString(key, text);
            // Unity would otherwise write only at a clean exit.
            PlayerPrefs.Save();
        }
    }
}
