using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Gwar.Auth.Checks
{
    internal sealed class MemoryStore : IGwarStore
    {
        public Dictionary<string, string> Texts { get; } = new Dictionary<string, string>();

        public bool Unreadable { get; set; }

        public bool Full { get; set; }

        public JsonObject Saved => JsonObject.ParseOrNull(Texts.Values.Single())!;

        public string? GuestKey => Saved.TextOrNull("guest_key");

        public string Token => Saved.Child("session").Text("token");

        public string? Load(string key)
        {
            MainThread.Demand();
            Texts.TryGetValue(key, out var text);
            return Unreadable ? throw new IOException("Unreadable.") : text;
        }

        public void Save(string key, string text)
        {
            MainThread.Demand();
            Expect.True(text.Length < 2048, "the state is as small as PlayerPrefs wants it");
            Texts[key] = Full ? throw new IOException("Full.") : text;
        }
    }
}
