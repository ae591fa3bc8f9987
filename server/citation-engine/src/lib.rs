//! Hayagriva behind one function that takes and gives JSON. `paper/citation-styles/engine.ts` has the same types.

use std::sync::LazyLock;

use hayagriva::archive::{ArchivedStyle, locales};
use hayagriva::citationberg::json::Item;
use hayagriva::citationberg::taxonomy::Locator;
use hayagriva::citationberg::{Locale, LocaleCode, Style};
use hayagriva::{
    BibliographyDriver, BibliographyRequest, CitationItem, CitationRequest, ElemChild, ElemMeta, Formatted,
    LocatorPayload, SpecificLocator,
};
use serde::Deserialize;
use serde_json::{Value, json};

static LOCALES: LazyLock<Vec<Locale>> = LazyLock::new(locales);

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    StyleNames,
    CarriedStyle(String),
    ParseStyle(String),
    Locales(LocaleCode),
    Render { style: Box<Style>, locale: LocaleCode, items: Vec<Item>, citations: Vec<Citation> },
}

#[derive(Deserialize)]
struct Citation {
    note: Option<usize>,
    cites: Vec<Cite>,
}

#[derive(Deserialize)]
struct Cite {
    item: usize,
    locator: Option<(Locator, String)>,
}

/// Room for the caller to write a request in. `answer` frees it.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    Box::into_raw(vec![0u8; length].into_boxed_slice()).cast()
}

/// Gives the answer's address in the high 32 bits and its length in the low ones. The caller must `release` it.
///
/// # Safety
/// The arguments are those of one call of `reserve`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn answer(address: *mut u8, length: usize) -> u64 {
    let request = unsafe { Box::from_raw(std::ptr::slice_from_raw_parts_mut(address, length)) };
    let result = serde_json::from_slice(&request).map_err(|error| error.to_string()).and_then(respond);
    let reply = match result {
        Ok(value) => json!({ "value": value }),
        Err(error) => json!({ "error": error }),
    };
    let bytes = Box::leak(reply.to_string().into_bytes().into_boxed_slice());
    ((bytes.as_ptr() as u64) << 32) | bytes.len() as u64
}

/// # Safety
/// The arguments are those that one call of `answer` gave.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn release(address: *mut u8, length: usize) {
    drop(unsafe { Box::from_raw(std::ptr::slice_from_raw_parts_mut(address, length)) });
}

fn respond(request: Request) -> Result<Value, String> {
    Ok(match request {
        Request::StyleNames => ArchivedStyle::all()
            .iter()
            .map(|style| json!({ "id": style.csl_id(), "names": style.names(), "title": style.display_name() }))
            .collect(),
        Request::CarriedStyle(name) => json!(ArchivedStyle::by_name(&name).map(ArchivedStyle::get)),
        Request::ParseStyle(xml) => json!(Style::from_xml(&xml).map_err(|error| error.to_string())?),
        Request::Locales(code) => json!(locales_for(&code)),
        Request::Render { style, locale, items, citations } => render(&style, locale, &items, &citations)?,
    })
}

/// The locales of a language, and the one that all fall back on.
fn locales_for(code: &LocaleCode) -> Vec<Locale> {
    let is_wanted = |lang: &LocaleCode| lang.0 == "en-US" || lang.0.split('-').next() == code.0.split('-').next();
    LOCALES.iter().filter(|locale| locale.lang.as_ref().is_some_and(is_wanted)).cloned().collect()
}

fn render(style: &Style, locale: LocaleCode, items: &[Item], citations: &[Citation]) -> Result<Value, String> {
    let Style::Independent(style) = style else { return Err("the style only names another".into()) };
    let locales = locales_for(&locale);
    let mut driver = BibliographyDriver::new();
    for Citation { note, cites } in citations {
        let cites = cites.iter().map(|Cite { item, locator }| {
            let locator = locator.as_ref().map(|(label, text)| SpecificLocator(*label, LocatorPayload::Str(text)));
            CitationItem::with_locator(&items[*item], locator)
        });
        driver.citation(CitationRequest::new(cites.collect(), style, Some(locale.clone()), &locales, *note));
    }
    let rendered = driver.finish(BibliographyRequest::new(style, Some(locale), &locales));
    let citations: Value = rendered.citations.iter().map(|cited| trees(&cited.citation.0)).collect();
    let references: Value = (rendered.bibliography.iter().flat_map(|list| &list.items))
        .map(|item| {
            json!({ "id": item.key, "label": trees(item.first_field.as_slice()), "content": trees(&item.content.0) })
        })
        .collect();
    Ok(json!({ "citations": citations, "references": references }))
}

fn trees(children: &[ElemChild]) -> Value {
    children.iter().filter_map(tree).collect()
}

fn tree(child: &ElemChild) -> Option<Value> {
    let leaf = |Formatted { text, formatting: f }: &Formatted, href: Option<&str>| {
        let format = json!([f.font_style, f.font_weight, f.font_variant, f.text_decoration, f.vertical_align]);
        json!({ "text": text, "format": format, "href": href })
    };
    match child {
        ElemChild::Text(text) => Some(leaf(text, None)),
        ElemChild::Link { text, url } => Some(leaf(text, Some(url))),
        ElemChild::Elem(elem) => {
            let (role, index) = match elem.meta {
                Some(ElemMeta::Names(_)) => (Some("names"), None),
                Some(ElemMeta::Name(_, index)) => (Some("name"), Some(index)),
                Some(ElemMeta::Date) => (Some("date"), None),
                Some(ElemMeta::CitationNumber) => (Some("number"), None),
                Some(ElemMeta::Entry(index)) => (Some("cite"), Some(index)),
                _ => (None, None),
            };
            Some(json!({ "role": role, "index": index, "display": elem.display, "children": trees(&elem.children.0) }))
        }
        // Only Hayagriva's own format of entries gives these.
        ElemChild::Markup(_) | ElemChild::Transparent { .. } => None,
    }
}
