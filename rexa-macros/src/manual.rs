//! Makes a page of `docs/` fit for rustdoc, where each is a module of `rexa::manual`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Error, LitStr, Result};

/// The text of the page that `input` names, in the package that is being documented.
pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let name: LitStr = syn::parse2(input)?;
    let package = std::env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    let path = format!("{package}/docs/{}.md", name.value());
    let page = std::fs::read_to_string(&path)
        .map_err(|error| Error::new(name.span(), format!("cannot read {path}: {error}")))?;
    Ok(for_rustdoc(&page).to_token_stream())
}

/// Leaves out images, points links to other pages at their modules, and keeps only the text of links to other files.
fn for_rustdoc(page: &str) -> String {
    let (mut done, mut is_code) = (String::new(), false);
    for mut line in page.split_inclusive('\n').filter(|line| !line.starts_with("![")) {
        is_code ^= line.starts_with("```");
        while let Some((before, after)) = line.split_once("](").filter(|_| !is_code)
            && let Some((target, rest)) = after.split_once(')')
        {
            done += &match (target.split_once(".md"), before.rsplit_once('[')) {
                (_, Some((front, text))) if target.starts_with("../") => format!("{front}{text}"),
                (Some((page, anchor)), _) if !page.contains('/') => {
                    format!("{before}](../{}/index.html{anchor})", page.replace('-', "_"))
                }
                _ => format!("{before}]({target})"),
            };
            line = rest;
        }
        done += line;
    }
    done
}

#[cfg(test)]
mod tests {
    use super::for_rustdoc;

    #[test]
    fn links_lead_to_modules_and_code_stays_as_it_is() {
        let page = "![chart](images/a.svg)\n[a](look-around.md#speed), [b](../bench/README.md), [c](#c), `[0-9](x)`\n```\n[d](e.md)\n```\n";
        let expected =
            "[a](../look_around/index.html#speed), b, [c](#c), `[0-9](x)`\n```\n[d](e.md)\n```\n";
        assert_eq!(for_rustdoc(page), expected);
    }
}
