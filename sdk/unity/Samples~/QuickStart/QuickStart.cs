using UnityEngine;

namespace Gwar.Auth.Samples
{
    /// <summary>Put it on any object and press Play. Every start leads back to the same guest.</summary>
    public sealed class QuickStart : MonoBehaviour
    {
        [SerializeField] private string serverUrl = "http://localhost:8000";

        private async void Start()
        {
            var auth = GwarUnity.CreateClient(serverUrl);
            var result = await auth.SignInAsGuestAsync();
            Debug.Log(result.Ok ? $"Hello, {result.Value.DisplayName}" : $"No luck: {result.Error}");
        }
    }
}
