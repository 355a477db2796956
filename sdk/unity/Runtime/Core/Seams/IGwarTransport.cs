#nullable enable
using System.Threading;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>Carries HTTP requests.</summary>
    public interface IGwarTransport
    {
        /// <summary>
        /// Sends the request, repeats none but a GET, and follows no redirect. It never throws: the lack of an answer,
        /// cancellation included, is <see cref="GwarResponse.TimedOut"/> or <see cref="GwarResponse.Broken"/>.
        /// </summary>
        Task<GwarResponse> SendAsync(GwarRequest request, CancellationToken cancellation);
    }
}
