#nullable enable
namespace Gwar.Auth
{
    /// <summary>
    /// Keeps the session and the guest key across restarts. Both are secrets. A method that fails may throw anything.
    /// </summary>
    public interface IGwarStore
    {
        /// <summary>The text that was last saved under this key, or null if there is none.</summary>
        /// <param name="key">Letters, digits and hyphens. Each server URL has its own.</param>
        string? Load(string key);

        /// <summary>Replaces the text before it returns. A crash must leave the old text or the new.</summary>
        /// <param name="key">As for <see cref="Load"/>.</param>
        /// <param name="text">ASCII, under 2 KB.</param>
        void Save(string key, string text);
    }
}
