#nullable enable
using System;
using System.Text;

namespace Gwar.Auth
{
    /// <summary>What outlives a restart. It is saved as one text, so that its parts always agree.</summary>
    internal sealed class SavedState
    {
        private readonly IGwarStore _store;
        private readonly string _key;
        private bool _aheadOfStore;

        public SavedState(IGwarStore store, string serverUrl)
        {
            _store = store ?? throw new ArgumentNullException(nameof(store));
            _key = "gwar-auth-" + Bytes.ToHex(Bytes.Sha256(Encoding.UTF8.GetBytes(serverUrl)), 8);
        }

        public Session? Session { get; set; }

        public string? GuestKey { get; set; }

        /// <summary>Null unless the server knew the key when it was last asked.</summary>
        public string? GuestId { get; set; }

        /// <summary>The player left on purpose, so only a deliberate sign-in may use the guest key.</summary>
        public bool LoggedOut { get; set; }

        public bool SessionIsGuests => GuestId != null && Session?.UserId == GuestId;

        public void DropGuest() => (GuestKey, GuestId, LoggedOut) = (null, null, false);

        /// <summary>Changes nothing, so it needs no turn, and works before the first call.</summary>
        public bool HasGuest() => ((_aheadOfStore ? null : ReadOrNull()) is { } saved ? IdIn(saved) : GuestId) != null;

        /// <summary>
        /// Reads the store again, or a second client on it could overwrite a guest key. Damaged text counts as none.
        /// </summary>
        public bool TryLoad()
        {
            if (_aheadOfStore)
            {
                _ = TrySave();
                return true;
            }
            if (ReadOrNull() is not { } saved)
            {
                return false;
            }
            Session = saved["session"] is JsonObject session ? Session.FromSavedOrNull(session) : null;
            GuestKey = saved.TextOrNull("guest_key");
            GuestId = IdIn(saved);
            LoggedOut = saved.Flag("logged_out");
            return true;
        }

        /// <summary>After a failure the state lives on in memory, and each later call tries again.</summary>
        public bool TrySave()
        {
            var saved = new JsonObject { ["logged_out"] = LoggedOut }
                .With("session", Session?.ToSaved())
                .With("guest_key", GuestKey)
                .With("guest_id", GuestId);
            try
            {
                _store.Save(_key, saved.ToString());
                _aheadOfStore = false;
            }
            catch (Exception)
            {
                _aheadOfStore = true;
            }
            return !_aheadOfStore;
        }

        private static string? IdIn(JsonObject saved) =>
            saved.TextOrNull("guest_key") == null ? null : saved.TextOrNull("guest_id");

        private JsonObject? ReadOrNull()
        {
            try
            {
                return JsonObject.ParseOrNull(_store.Load(_key) ?? "") ?? new JsonObject();
            }
            catch (Exception)
            {
                return null;
            }
        }
    }
}
