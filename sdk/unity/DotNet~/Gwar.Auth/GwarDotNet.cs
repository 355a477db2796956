using System;
using System.ComponentModel;
using System.Diagnostics;

namespace Gwar.Auth
{
    /// <summary>Makes the kit's objects outside Unity: for Godot's C#, MonoGame or a game server.</summary>
    public static class GwarDotNet
    {
        /// <summary>A client that keeps its session and guest key in a file.</summary>
        /// <param name="serverUrl">The account server's public URL.</param>
        /// <param name="folder">A folder of this player's own. It is made if it is missing.</param>
        public static GwarAuthClient CreateClient(string serverUrl, string folder) =>
            new GwarAuthClient(serverUrl, new GwarHttpTransport(), new GwarFileStore(folder), new GwarSystemClock())
            {
                OpenUrl = OpenInBrowser,
            };

        /// <summary>A verifier that any number of threads may share.</summary>
        /// <param name="serverUrl">The account server's public URL.</param>
        /// <param name="audience">This game server's name.</param>
        public static GwarTicketVerifier CreateVerifier(string serverUrl, string audience) =>
            new GwarTicketVerifier(serverUrl, audience, new GwarHttpTransport(), new GwarSystemClock());

        private static void OpenInBrowser(string url)
        {
            try
            {
                Process.Start(new ProcessStartInfo(url) { UseShellExecute = true })?.Dispose();
            }
            catch (Exception failure) when (failure is Win32Exception or PlatformNotSupportedException)
            {
                // A device without a browser: the call still gives its error.
            }
        }
    }
}
