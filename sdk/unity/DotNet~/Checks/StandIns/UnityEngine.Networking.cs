// As UnityEngine.cs: Unity's signatures, over HttpClient.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using Gwar.Auth.Checks;

namespace UnityEngine.Networking
{
    public class DownloadHandler
    {
        public string text { get; internal set; } = "";
    }

    public sealed class DownloadHandlerBuffer : DownloadHandler
    {
    }

    public class UploadHandler
    {
        public byte[] data { get; internal set; } = Array.Empty<byte>();
    }

    public sealed class UploadHandlerRaw : UploadHandler
    {
        public UploadHandlerRaw(byte[] data) => this.data = data;
    }

    public class UnityWebRequestAsyncOperation
    {
    }

    public sealed class UnityWebRequest : IDisposable
    {
        private readonly CancellationTokenSource _abort = new CancellationTokenSource();
        private readonly Dictionary<string, string> _headers = new Dictionary<string, string>();
        private readonly HttpRequestMessage _message;
        private HttpResponseMessage? _answer;

        public UnityWebRequest(string url, string method)
        {
            MainThread.Demand();
            _message = new HttpRequestMessage(new HttpMethod(method), url);
        }

        public enum Result { InProgress, Success, ConnectionError, ProtocolError, DataProcessingError }

        public DownloadHandler downloadHandler { get; set; } = null!;

        public UploadHandler? uploadHandler { get; set; }

        public int redirectLimit { get; set; } = 32;

        public Result result { get; private set; }

        public bool isDone => result != Result.InProgress;

        public long responseCode => (long?)_answer?.StatusCode ?? 0;

        public void SetRequestHeader(string name, string value) => _headers[name] = value;

        public string? GetResponseHeader(string name) =>
            _answer != null && _answer.Headers.TryGetValues(name, out var values) ? values.First() : null;

        public UnityWebRequestAsyncOperation SendWebRequest()
        {
            _message.Content = uploadHandler == null ? null : new ByteArrayContent(uploadHandler.data);
            foreach (var header in _headers)
            {
                _ = _message.Headers.TryAddWithoutValidation(header.Key, header.Value)
                    || _message.Content!.Headers.TryAddWithoutValidation(header.Key, header.Value);
            }
            _ = ExchangeAsync();
            return new UnityWebRequestAsyncOperation();
        }

        public void Abort() => _abort.Cancel();

        public void Dispose()
        {
            _abort.Dispose();
            _message.Dispose();
            _answer?.Dispose();
        }

        private async Task ExchangeAsync()
        {
            var outcome = Result.ConnectionError;
            try
            {
                using var handler = new HttpClientHandler { AllowAutoRedirect = redirectLimit > 0 };
                using var http = new HttpClient(handler);
                _answer = await http.SendAsync(_message, _abort.Token);
                downloadHandler.text = await _answer.Content.ReadAsStringAsync();
                outcome = responseCode switch { < 300 => Result.Success, < 400 => outcome, _ => Result.ProtocolError };
            }
            finally
            {
                result = outcome;
            }
        }
    }
}
