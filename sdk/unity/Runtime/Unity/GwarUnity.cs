#nullable enable
using UnityEngine;

namespace Gwar.Auth
{
    /// <summary>Makes the kit's objects from Unity's parts. Use them on the main thread only.</summary>
    public static class GwarUnity
    {
        /// <summary>A client that keeps its session and guest key in <c>PlayerPrefs</c>.</summary>
        /// <param name="serverUrl">The account server's public URL.</param>
        public static GwarAuthClient CreateClient(string serverUrl) => new GwarAuthClient(
            serverUrl, new GwarUnityTransport(), new GwarPlayerPrefsStore(), new GwarUnityClock(), UnityLanguage.Tag)
        {
            OpenUrl = Application.OpenURL,
        };

        /// <summary>A verifier for a dedicated server or a host. It can check RS256 tickets only.</summary>
        /// <param name="serverUrl">The account server's public URL.</param>
        /// <param name="audience">This game server's name.</param>
        public static GwarTicketVerifier CreateVerifier(string serverUrl, string audience) =>
            new GwarTicketVerifier(serverUrl, audience, new GwarUnityTransport(), new GwarUnityClock());
    }
}
