//! Imports point down the layers and the wings, and never run in a circle.

use std::collections::{BTreeMap, BTreeSet};

use super::{files_under, read, root};

/// From the bottom up. Those that share a line may not import each other.
const LAYERS: &[&[&str]] = &[&["ground"], &["core"], &["flows"], &["http"], &["api", "web"], &["server"], &["cli"]];
const WINGS: &[&[&str]] =
    &[&["account"], &["entrance"], &["providers", "oauth"], &["upkeep"], &["data"], &["admin"], &["backends"]];
/// Rooms of a door that only present what other rooms do.
const ONLY_IN_DOORS: [&str; 12] = [
    "app_origins",
    "ban_form",
    "ban_requests",
    "chart",
    "dashboard",
    "dead_link",
    "discovery",
    "endpoints",
    "password_strength",
    "security",
    "sessions",
    "words",
];

type Module = Vec<String>;
type Imports = BTreeMap<Module, BTreeSet<Module>>;

fn module(path: &str) -> Module {
    path.split("::").map(str::to_owned).collect()
}

/// Each file's code, without its comments and unit tests.
fn sources() -> BTreeMap<Module, String> {
    let source = root().join("src");
    let entry = |file: std::path::PathBuf| {
        let relative = file.strip_prefix(&source).unwrap().with_extension("");
        let name: Module = relative.iter().map(|part| part.to_str().unwrap().to_owned()).collect();
        let text = read(&file);
        let lines = text.split("#[cfg(test)]\nmod tests").next().unwrap().lines();
        let code: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        (name.into_iter().filter(|part| part != "mod").collect::<Module>(), code.join("\n"))
    };
    let files = files_under(&source, "rs").into_iter().map(entry);
    files.filter(|(name, _)| !["lib", "main", "tests"].contains(&name.last().unwrap().as_str())).collect()
}

/// `a::{b, c::{self, d}}` as `a::b`, `a::c` and `a::c::d`.
fn flatten(tree: &str) -> Vec<String> {
    let Some((head, rest)) = tree.split_once('{') else {
        return tree.split_whitespace().take(1).map(str::to_owned).collect();
    };
    let mut depth = 0;
    let branches = rest[..rest.rfind('}').unwrap()].split(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    });
    branches.flat_map(flatten).map(|leaf| format!("{}{leaf}", head.trim()).replace("::self", "")).collect()
}

/// `None` for a path into another crate.
fn absolute(from: &Module, path: &str) -> Option<Module> {
    let path = module(path);
    let up = path.iter().take_while(|part| *part == "super").count();
    match path[0].as_str() {
        "crate" => Some(path[1..].to_vec()),
        "self" => Some([from, &path[1..]].concat()),
        "super" => Some([&from[..from.len() - up], &path[up..]].concat()),
        _ => None,
    }
}

fn used(from: &Module, code: &str) -> Vec<Module> {
    let trees = code.split(';').filter_map(|statement| {
        let starts = ["\nuse ", ") use "]
            .iter()
            .filter_map(|start| Some(format!("\n{statement}").split_once(start)?.1.to_owned()));
        starts.into_iter().next()
    });
    trees.flat_map(|tree| flatten(&tree)).filter_map(|path| absolute(from, &path)).collect()
}

/// The file that defines what `path` names, through any re-exports.
fn home(sources: &BTreeMap<Module, String>, path: &[String]) -> Option<Module> {
    let depth = (1..=path.len()).rev().find(|depth| sources.contains_key(&path[..*depth]))?;
    let (file, item) = (path[..depth].to_vec(), path.get(depth));
    let defines = |child: &[String], item: &str| {
        sources
            .get(child)
            .is_some_and(|code| ["fn", "struct"].iter().any(|kind| code.contains(&format!("{kind} {item}"))))
    };
    let re_export = used(&file, &sources[&file]).into_iter().filter(|used| used.starts_with(&file)).find(|used| {
        let (last, child) = used.split_last().unwrap();
        item.is_some_and(|item| last == item || (last == "*" && defines(child, item)))
    });
    re_export.and_then(|target| home(sources, &target)).or(Some(file))
}

fn imports() -> Imports {
    let sources = sources();
    let of_file = |(file, code): (&Module, &String)| {
        let mut paths = used(file, code);
        let written_out =
            code.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).filter(|word| word.contains("::"));
        let in_code = written_out.filter(|word| !word.ends_with(':')).filter_map(|word| {
            let parts = module(word);
            let imported = paths.iter().find(|path| path.last() == parts.first());
            imported.map(|path| [path, &parts[1..]].concat()).or_else(|| absolute(file, word))
        });
        paths.extend(in_code.collect::<Vec<_>>());
        // A folder's `mod.rs` gathers its own files, which is no circle.
        let homes = paths.iter().filter_map(|path| home(&sources, path)).filter(|home| !home.starts_with(file));
        (file.clone(), homes.collect())
    };
    sources.iter().map(of_file).collect()
}

fn circle_from(imports: &Imports, trail: &mut Vec<Module>, clear: &mut BTreeSet<Module>) -> bool {
    for next in &imports[trail.last().unwrap()] {
        let closes = trail.contains(next);
        trail.push(next.clone());
        if closes || (!clear.contains(next) && circle_from(imports, trail, clear)) {
            return true;
        }
        clear.insert(trail.pop().unwrap());
    }
    false
}

fn circle(imports: &Imports) -> Option<String> {
    let mut clear = BTreeSet::new();
    imports.keys().find_map(|start| {
        let mut trail = vec![start.clone()];
        let found = circle_from(imports, &mut trail, &mut clear);
        found.then(|| trail.iter().map(|file| file.join("/")).collect::<Vec<_>>().join(" → "))
    })
}

/// The imports between the folders of `parent` that do not point down `order`.
fn out_of_order(imports: &Imports, parent: &[String], order: &[&[&str]]) -> Vec<String> {
    let folder = |file: &Module| file.strip_prefix(parent)?.first().cloned();
    let rank = |name: &str| {
        order.iter().position(|line| line.contains(&name)).unwrap_or_else(|| panic!("{name} has no place"))
    };
    let pairs = imports.iter().flat_map(|(file, targets)| targets.iter().map(move |target| (file, target)));
    pairs
        .filter(|(file, target)| {
            folder(file).zip(folder(target)).is_some_and(|(from, to)| from != to && rank(&to) >= rank(&from))
        })
        .map(|(file, target)| format!("{} → {}", file.join("/"), target.join("/")))
        .collect()
}

#[test]
fn imports_point_down_the_layers_and_the_wings() {
    let imports = imports();
    assert_eq!(out_of_order(&imports, &[], LAYERS), [""; 0]);
    assert_eq!(out_of_order(&imports, &module("flows"), WINGS), [""; 0]);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_eq!(circle(&imports()), None);
}

#[test]
fn one_file_makes_sessions_and_it_imports_no_other_flow() {
    let admit = module("flows::entrance::admit");
    assert!(imports()[&admit].iter().all(|target| target[0] != "flows"));
    let makers = sources().into_iter().filter(|(_, code)| code.contains("sessions::create("));
    assert_eq!(makers.map(|(file, _)| file).collect::<Vec<_>>(), [admit]);
}

#[test]
fn a_door_names_its_rooms_as_the_flows_do() {
    let sources = sources();
    let has_flow = |room: &[String]| sources.contains_key(&[&module("flows"), room].concat());
    let rooms = sources.keys().filter(|file| file.len() == 3 && ["web", "api"].contains(&file[0].as_str()));
    let strays: Vec<_> =
        rooms.filter(|file| !has_flow(&file[1..]) && !ONLY_IN_DOORS.contains(&file[2].as_str())).collect();
    assert!(strays.is_empty(), "{strays:?}");
}

#[test]
fn an_import_that_points_up_or_closes_a_circle_is_noticed() {
    let mut imports = imports();
    assert!(imports[&module("flows::account::password")].contains(&module("core::accounts::store")));
    imports.get_mut(&module("core::accounts::store")).unwrap().insert(module("flows::account::password"));
    assert_eq!(out_of_order(&imports, &[], LAYERS), ["core/accounts/store → flows/account/password"]);
    assert!(circle(&imports).unwrap().contains("core/accounts/store → flows/account/password"));
}
