using System;
using System.IO;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Text;
using System.Threading;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>Sends through <c>HttpClient</c>. Safe for many threads.</summary>
    public sealed class GwarHttpTransport : IGwarTransport
    {
        private static readonly HttpClient _http =
            new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseCookies = false })
            {
                Timeout = Timeout.InfiniteTimeSpan,
                MaxResponseContentBufferSize = 1024 * 1024,
            };

        /// <inheritdoc/>
        public async Task<GwarResponse> SendAsync(GwarRequest request, CancellationToken cancellation)
        {
            using var message = ToMessage(request ?? throw new ArgumentNullException(nameof(request)));
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(request.Timeout);
            try
            {
                using var answer = await _http.SendAsync(message, deadline.Token).ConfigureAwait(false);
                var body = await answer.Content.ReadAsByteArrayAsync().ConfigureAwait(false);
                var retryAfter = answer.Headers.TryGetValues("Retry-After", out var values) ? values.First() : null;
                return new GwarResponse((int)answer.StatusCode, Encoding.UTF8.GetString(body), retryAfter);
            }
            // The last three are Mono's.
            catch (Exception failure) when (failure is HttpRequestException or OperationCanceledException
                or IOException or WebException or ObjectDisposedException)
            {
                return deadline.IsCancellationRequested ? GwarResponse.TimedOut : GwarResponse.Broken;
            }
        }

        private static HttpRequestMessage ToMessage(GwarRequest request)
        {
            var message = new HttpRequestMessage(new HttpMethod(request.Method), request.Url);
            if (request.Authorization != null)
            {
                message.Headers.TryAddWithoutValidation("Authorization", request.Authorization);
            }
            if (request.AcceptLanguage != null)
            {
                message.Headers.TryAddWithoutValidation("Accept-Language", request.AcceptLanguage);
            }
            if (request.Body != null)
            {
                message.Content = new StringContent(request.Body, Encoding.UTF8, request.ContentType);
            }
            return message;
        }
    }
}
