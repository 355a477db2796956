//! An SMTP server on loopback whose answers a test can script.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::net::{TcpListener, TcpStream};
use tokio::task::JoinHandle;

use crate::support::{Install, eventually};

/// As an answer: the server says nothing until the test gives it another.
pub const SILENCE: &str = "";
/// As an answer: the server closes the connection.
pub const HANG_UP: &str = "hang up";
/// As commands: the start of a connection, and the end of a message.
pub const GREETING: &str = "greeting";
pub const END: &str = ".";

pub struct Relay {
    port: u16,
    state: Arc<Mutex<State>>,
    listening: JoinHandle<()>,
}

#[derive(Default)]
struct State {
    /// By how a command starts.
    answers: HashMap<String, String>,
    heard: Vec<String>,
    messages: Vec<String>,
}

impl Relay {
    pub async fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (port, state) = (listener.local_addr().unwrap().port(), Arc::<Mutex<State>>::default());
        let shared = Arc::clone(&state);
        let listening = tokio::spawn(async move {
            while let Ok((stream, _)) = listener.accept().await {
                tokio::spawn(converse(stream, Arc::clone(&shared)));
            }
        });
        Self { port, state, listening }
    }

    /// A new install that sends its mail here.
    pub async fn install(&self) -> Install {
        Install::new().await.with(&[
            ("SMTP_HOST", "127.0.0.1"),
            ("SMTP_PORT", &self.port.to_string()),
            ("SMTP_TLS", "none"),
            ("SMTP_USER", "gwar"),
            ("SMTP_PASS", "hush-hush"),
            ("SMTP_FROM", "accounts@example.org"),
        ])
    }

    /// From now on, every command that starts like this gets this answer.
    pub fn answer(&self, command: &str, answer: &str) {
        self.state().answers.insert(command.into(), answer.into());
    }

    pub fn answer_as_usual(&self) {
        self.state().answers.clear();
    }

    /// How many commands have started like this.
    pub fn heard(&self, command: &str) -> usize {
        self.state().heard.iter().filter(|line| line.starts_with(command)).count()
    }

    pub async fn hears(&self, command: &str, times: usize) {
        eventually(&format!("{command} {times} time(s)"), async || (self.heard(command) >= times).then_some(())).await;
    }

    /// Every message that came to its end, whatever the answer was.
    pub fn messages(&self) -> Vec<String> {
        self.state().messages.clone()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }
}

impl Drop for Relay {
    fn drop(&mut self) {
        self.listening.abort();
    }
}

async fn converse(stream: TcpStream, state: Arc<Mutex<State>>) -> Option<()> {
    let (reading, mut writing) = stream.into_split();
    let mut lines = BufReader::new(reading).lines();
    let mut command = GREETING.to_owned();
    loop {
        state.lock().unwrap().heard.push(command.clone());
        let mut answer = answer_to(&command, &state);
        while answer == SILENCE {
            tokio::time::sleep(Duration::from_millis(15)).await;
            answer = answer_to(&command, &state);
        }
        if answer == HANG_UP {
            return None;
        }
        writing.write_all(format!("{answer}\r\n").as_bytes()).await.ok()?;
        command = lines.next_line().await.ok()??;
        if answer.starts_with("354") {
            let mut message = String::new();
            while command != END {
                message.extend([&command, "\r\n"]);
                command = lines.next_line().await.ok()??;
            }
            state.lock().unwrap().messages.push(message);
        }
    }
}

fn answer_to(command: &str, state: &Mutex<State>) -> String {
    let usual = match command.split(' ').next().unwrap_or_default() {
        GREETING => "220 relay.example",
        "EHLO" => "250-relay.example\r\n250 AUTH PLAIN",
        "AUTH" => "235 Welcome",
        "DATA" => "354 Go on",
        "QUIT" => "221 Bye",
        _ => "250 OK",
    };
    let state = state.lock().unwrap();
    let scripted = state.answers.iter().find(|(start, _)| command.starts_with(*start));
    scripted.map_or(usual, |(_, answer)| answer).to_owned()
}
