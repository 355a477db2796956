#nullable enable
using System;
using System.Text;
using System.Threading;
using System.Threading.Tasks;
using UnityEngine;
using UnityEngine.Networking;

namespace Gwar.Auth
{
    /// <summary>Sends through <c>UnityWebRequest</c>, which web builds have too. For the main thread only.</summary>
    public sealed class GwarUnityTransport : IGwarTransport
    {
        /// <inheritdoc/>
        public async Task<GwarResponse> SendAsync(GwarRequest request, CancellationToken cancellation)
        {
            _ = request ?? throw new ArgumentNullException(nameof(request));
            using var web = new UnityWebRequest(request.Url.AbsoluteUri, request.Method);
            if (!TryStart(web, request))
            {
                return GwarResponse.Broken;
            }
            // Unity's own timeout counts whole seconds, and differs from a broken connection only in its text.
            var deadline = Time.realtimeSinceStartupAsDouble + request.Timeout.TotalSeconds;
            while (!web.isDone)
            {
                if (Time.realtimeSinceStartupAsDouble >= deadline || cancellation.IsCancellationRequested)
                {
                    web.Abort();
                    return GwarResponse.TimedOut;
                }
                await Task.Yield();
            }
            // To Unity, a redirect that it may not follow is a failed connection.
            var answered = web.result is UnityWebRequest.Result.Success or UnityWebRequest.Result.ProtocolError
                || web.responseCode is >= 300 and < 400;
            return answered
                ? new GwarResponse(
                    (int)web.responseCode, web.downloadHandler.text ?? "", web.GetResponseHeader("Retry-After"))
                : GwarResponse.Broken;
        }

        private static bool TryStart(UnityWebRequest web, GwarRequest request)
        {
            web.redirectLimit = 0;
            web.downloadHandler = new DownloadHandlerBuffer();
            if (request.Body != null)
            {
                web.uploadHandler = new UploadHandlerRaw(Encoding.UTF8.GetBytes(request.Body));
                web.SetRequestHeader("Content-Type", request.ContentType);
            }
            if (request.Authorization != null)
            {
                web.SetRequestHeader("Authorization", request.Authorization);
            }
            if (request.AcceptLanguage != null)
            {
                web.SetRequestHeader("Accept-Language", request.AcceptLanguage);
            }
            try
            {
                web.SendWebRequest();
                return true;
            }
            catch (InvalidOperationException refusal)
            {
                // Such as for http:// where the player settings forbid it, which the developer needs to read.
                Debug.LogException(refusal);
                return false;
            }
        }
    }
}
