#nullable enable
using System;
using System.Globalization;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>
    /// Signs one player in to a gwar-auth server, and keeps them so. Make one, with <c>GwarUnity.CreateClient</c> or
    /// <c>GwarDotNet.CreateClient</c>, for the life of the game. Calls may overlap: those that change who is signed in
    /// run in the order they were made. The client starts no thread, and stays on the caller's synchronization context.
    /// </summary>
    public sealed partial class GwarAuthClient
    {
        private readonly Connection _connection;
        private readonly SavedState _saved;
        private readonly Turns _turns = new Turns();
        private readonly DoubleClicks _doubleClicks = new DoubleClicks();
        private string? _announcedId;

        /// <summary>A client for a host that brings its own parts.</summary>
        /// <param name="serverUrl">The server's public URL, which may have a path.</param>
        /// <param name="transport">Carries the requests.</param>
        /// <param name="store">Keeps the session and the guest key.</param>
        /// <param name="clock">Tells the time, and waits between retries and polls.</param>
        public GwarAuthClient(string serverUrl, IGwarTransport transport, IGwarStore store, IGwarClock clock)
            : this(serverUrl, transport, store, clock, () => CultureInfo.CurrentUICulture.Name)
        {
        }

        /// <summary>A client for a host that also knows the player's language better than .NET does.</summary>
        /// <param name="serverUrl">The server's public URL, which may have a path.</param>
        /// <param name="transport">Carries the requests.</param>
        /// <param name="store">Keeps the session and the guest key.</param>
        /// <param name="clock">Tells the time, and waits between retries and polls.</param>
        /// <param name="hostLanguage">Asked for each request, unless <see cref="Language"/> is set.</param>
        public GwarAuthClient(
            string serverUrl, IGwarTransport transport, IGwarStore store, IGwarClock clock, Func<string?> hostLanguage)
        {
            _ = hostLanguage ?? throw new ArgumentNullException(nameof(hostLanguage));
            _connection = new Connection(serverUrl, transport, clock)
            {
                Language = () => LanguageTags.ParseOrNull(Language) ?? LanguageTags.ParseOrNull(hostLanguage()),
            };
            _saved = new SavedState(store, _connection.BaseUrl);
        }

        /// <summary>Somebody is signed in now who was not before: after nobody, or in place of another.</summary>
        public event Action<GwarUser>? SignedIn;

        /// <summary>Nobody is signed in any more: after a logout or a deletion, or as the session has ended.</summary>
        public event Action? SignedOut;

        /// <summary>Who is signed in. After a restart it is null until <see cref="ResumeAsync"/> succeeds.</summary>
        public GwarUser? User { get; private set; }

        /// <summary>Whether there is a <see cref="User"/>.</summary>
        public bool IsSignedIn => User != null;

        /// <summary>Whether a guest is kept on this device.</summary>
        public bool HasGuest => _saved.HasGuest();

        /// <summary>
        /// The language of the server's messages, pages and mail, such as <c>pt-BR</c> or <c>pt_BR</c>. While it is
        /// null or no language, the system's counts.
        /// </summary>
        public string? Language { get; set; }

        /// <summary>How long each request may take: 15 seconds unless set.</summary>
        public TimeSpan Timeout
        {
            get => _connection.Timeout;
            set => _connection.Timeout = value;
        }

        /// <summary>How often a request may be sent again: 3 times unless set.</summary>
        public int MaxRetries
        {
            get => _connection.MaxRetries;
            set => _connection.MaxRetries = value;
        }

        /// <summary>
        /// A longer <c>Retry-After</c> is returned in the error, not waited out: 10 seconds unless set.
        /// </summary>
        public TimeSpan MaxRetryWait
        {
            get => _connection.MaxRetryWait;
            set => _connection.MaxRetryWait = value;
        }

        private static GwarError NobodySignedIn => new GwarError(GwarError.Unauthenticated, "You are not signed in.");

        private static GwarError SessionOver => new GwarError(GwarError.Unauthenticated, NobodySignedIn.Message, 401);

        private static GwarError StorageFailure =>
            new GwarError(GwarError.Storage, "The game cannot use its storage on this device.");

        /// <summary>All work on the state goes through here. A turn must never wait for another.</summary>
        private Task<GwarResult<T>> InTurnAsync<T>(Func<Task<GwarResult<T>>> work) => _turns.TakeAsync(async () =>
        {
            if (!_saved.TryLoad())
            {
                return StorageFailure;
            }
            if (User?.Id != _saved.Session?.UserId)
            {
                User = null;
            }
            var result = await work();
            Announce();
            return result;
        });

        /// <summary>A turn that a double click shares. The arguments tell one call from another.</summary>
        private Task<GwarResult<T>> OnceAsync<T>(object?[] arguments, Func<Task<GwarResult<T>>> work) =>
            _doubleClicks.Share(JsonWriter.Write(arguments), () => InTurnAsync(work));

        private GwarResult<GwarUser> Adopt(Session session, GwarUser user)
        {
            User = user;
            _saved.Session = session.Of(user.Id);
            if (user.Id == _saved.GuestId && !user.Guest)
            {
                _saved.DropGuest();
            }
            _ = _saved.TrySave();
            return new GwarResult<GwarUser>(user);
        }

        private void DropSession()
        {
            User = null;
            _saved.Session = null;
            _ = _saved.TrySave();
        }

        private void Announce()
        {
            if (_announcedId == User?.Id)
            {
                return;
            }
            _announcedId = User?.Id;
            if (User != null)
            {
                SignedIn?.Invoke(User);
            }
            else
            {
                SignedOut?.Invoke();
            }
        }
    }
}
