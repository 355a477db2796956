//! The addresses that a start listens on, and what `check` says of them.

use std::io::{Read, Write};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, TcpListener};

use crate::support::{Install, TestApp};

#[tokio::test]
async fn localhost_answers_on_both_of_its_addresses() {
    let app = TestApp::with(&[("APP_HOST", "localhost"), ("GWAR_METRICS_ADDR", "localhost:0")]).await;
    for address in [IpAddr::from(Ipv4Addr::LOCALHOST), Ipv6Addr::LOCALHOST.into()] {
        let at = |port| app.stranger().at_address((address, port).into());
        at(app.address.port()).get("/health/live").await.is(200);
        at(app.metrics_address().unwrap().port()).open("/metrics").await.is(200);
    }
}

#[tokio::test]
async fn check_refuses_every_address_that_the_start_would() {
    let other_program = TcpListener::bind("127.0.0.1:0").unwrap();
    let taken = other_program.local_addr().unwrap();
    std::thread::spawn(move || {
        for mut connection in other_program.incoming().flatten() {
            drop(connection.read(&mut [0; 4096]));
            connection.write_all(b"HTTP/1.1 200 OK\r\nContent-Length: 15\r\n\r\n{\"status\":\"ok\"}").ok();
        }
    });
    let half = TcpListener::bind("[::1]:0").unwrap();
    let half_taken = half.local_addr().unwrap().port().to_string();
    std::thread::spawn(move || half.incoming().for_each(drop));
    let free = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();

    for (settings, name) in [
        (&[("APP_HOST", "192.0.2.1")][..], "APP_HOST"),
        (&[("APP_HOST", "http://localhost")], "APP_HOST"),
        (&[("APP_HOST", "127.0.0.1:8000")], "APP_HOST"),
        (&[("APP_PORT", &taken.port().to_string())], "APP_PORT"),
        (&[("APP_HOST", "localhost"), ("APP_PORT", &half_taken)], "APP_PORT"),
        (&[("GWAR_METRICS_ADDR", "192.0.2.1:9100")], "GWAR_METRICS_ADDR"),
        (&[("GWAR_METRICS_ADDR", &taken.to_string())], "GWAR_METRICS_ADDR"),
        (&[("APP_PORT", &free.port().to_string()), ("GWAR_METRICS_ADDR", &free.to_string())], "GWAR_METRICS_ADDR"),
    ] {
        for command in ["check", "serve"] {
            Install::on_sqlite().with(settings).run(command).await.fails_with(name);
        }
    }
}

#[tokio::test]
async fn check_passes_while_the_server_holds_its_ports() {
    let settings = [("APP_HOST", "localhost"), ("GWAR_PUBLIC_URL", "http://example.org/accounts")];
    let app = Install::new().await.with(&settings).with(&[("GWAR_METRICS_ADDR", "127.0.0.1:0")]).start().await;
    let (port, metrics) = (app.address.port().to_string(), app.metrics_address().unwrap().to_string());
    let report = app.with(&[("APP_PORT", &port), ("GWAR_METRICS_ADDR", &metrics)]).run("check").await.succeeds();
    assert!(report.stdout.contains("is running"), "{report:#?}");
}

#[tokio::test]
async fn check_compares_the_keys_with_a_database_that_awaits_a_migration() {
    let install = Install::new().await;
    install.run("migrate").await.succeeds();
    install.db.execute("DELETE FROM _sqlx_migrations").await;
    let other_key = [("TOTP_ENCRYPTION_KEY", "another key of more than thirty-two bytes")];
    install.with(&other_key).run("check").await.fails_with("cannot be read with this TOTP_ENCRYPTION_KEY");
}
