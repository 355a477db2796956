//! `sqlx::migrate!` embeds the migrations, and cargo does not see a new file there unless told.
fn main() {
    println!("cargo:rerun-if-changed=migrations");
}
