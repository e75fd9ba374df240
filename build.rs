//! Lists the modules in `prelude/` for `src/program/library.rs`, which embeds them in the binary.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=prelude");
    let folder = |variable| PathBuf::from(env::var_os(variable).expect("cargo sets it"));
    let (root, out) = (
        folder("CARGO_MANIFEST_DIR").join("prelude"),
        folder("OUT_DIR"),
    );
    let (mut base, mut modules) = (String::new(), Vec::new());
    for path in haskell_files(&root)? {
        let relative = path.strip_prefix(&root).expect("it was found there");
        if relative.starts_with("Base") {
            base += &fs::read_to_string(&path)?;
            base.push('\n');
        } else {
            let name = relative.with_extension("");
            modules.push((name.to_string_lossy().replace(['/', '\\'], "."), path));
        }
    }
    fs::write(out.join("Base.hs"), base)?;
    modules.push(("Base".into(), out.join("Base.hs")));
    modules.sort();
    let mut table = String::from("&[\n");
    for (name, path) in modules {
        writeln!(table, "({name:?}, include_str!({path:?})),").expect("a string takes any text");
    }
    fs::write(out.join("library.rs"), table + "]")
}

fn haskell_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(haskell_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "hs") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
