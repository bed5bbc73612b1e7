//! The tags of an XML file, without the declarations, comments and white space between them.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::{Error, Result};

pub(super) struct Tags<'a> {
    reader: Reader<&'a [u8]>,
    /// Where the last tag started.
    pub offset: usize,
    /// Whether the last tag also ended its element.
    is_empty: bool,
}

pub(super) struct Tag<'a>(BytesStart<'a>);

impl<'a> Tags<'a> {
    pub fn new(text: &'a str) -> Self {
        Tags { reader: Reader::from_str(text), offset: 0, is_empty: false }
    }

    /// The start of the next child of the open element, or `None` where that element ends.
    #[inline]
    pub fn child(&mut self) -> Result<Option<Tag<'a>>> {
        if std::mem::take(&mut self.is_empty) {
            return Ok(None);
        }
        match self.significant()? {
            Event::Start(tag) => Ok(Some(Tag(tag))),
            Event::Empty(tag) => {
                self.is_empty = true;
                Ok(Some(Tag(tag)))
            }
            Event::End(_) => Ok(None),
            _ if self.offset == 0 => Err(Error::invalid("the file is empty")),
            _ => Err(Error::invalid("the file is cut short: it ends before </proof>")),
        }
    }

    pub fn expect_end_of_file(&mut self) -> Result<()> {
        match self.significant()? {
            Event::Eof => Ok(()),
            _ => Err(Error::invalid("the file goes on after </proof>")),
        }
    }

    #[inline]
    fn significant(&mut self) -> Result<Event<'a>> {
        loop {
            self.offset = self.reader.buffer_position() as usize;
            match self.reader.read_event().map_err(malformed)? {
                event @ (Event::Start(_) | Event::Empty(_) | Event::End(_) | Event::Eof) => return Ok(event),
                Event::Text(text) if text.trim_ascii().is_empty() => {}
                Event::Comment(_) | Event::Decl(_) | Event::PI(_) => {}
                Event::DocType(text) if !text.contains("<!ENTITY") => {}
                Event::DocType(_) => {
                    return Err(Error::invalid(
                        "the file declares an XML entity, which holport does not expand",
                    ));
                }
                _ => return Err(Error::invalid("malformed XML: there is text between the elements")),
            }
        }
    }
}

impl Tag<'_> {
    #[inline]
    pub fn name(&self) -> &str {
        self.0.name().0
    }

    #[inline]
    pub fn optional(&self, key: &str) -> Result<Option<Cow<'_, str>>> {
        let mut found = None;
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(|cause| malformed(cause.into()))?;
            if attribute.key.0 == key && found.replace(attribute).is_some() {
                return Err(Error::invalid(format!("<{}> has the attribute `{key}` twice", self.name())));
            }
        }
        found.map(|found| found.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)).transpose()
    }

    #[inline]
    pub fn text(&self, key: &str) -> Result<Cow<'_, str>> {
        self.optional(key)?
            .ok_or_else(|| Error::invalid(format!("<{}> lacks the attribute `{key}`", self.name())))
    }
}

#[cold]
fn malformed(cause: quick_xml::Error) -> Error {
    match cause {
        quick_xml::Error::Syntax(_) => Error::invalid(format!("the file is cut short or malformed: {cause}")),
        _ => Error::invalid(format!("malformed XML: {cause}")),
    }
}
