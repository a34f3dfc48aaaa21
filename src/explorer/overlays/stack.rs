//! What is open over the panes: a question may cover a list, and that list the editor.

use std::any::Any;

use super::list::List;
use crate::explorer::interface::Overlay;

#[derive(Default)]
pub(crate) struct Stack(Vec<Box<dyn Overlay>>);

impl Stack {
    pub(crate) fn top(&self) -> Option<&dyn Overlay> {
        self.0.last().map(AsRef::as_ref)
    }

    pub(crate) fn top_mut(&mut self) -> Option<&mut dyn Overlay> {
        self.0.last_mut().map(AsMut::as_mut)
    }

    /// A list takes the place of a list, which is how one is brought up to date.
    pub(crate) fn push(&mut self, mut overlay: Box<dyn Overlay>) {
        if let Some(list) = (overlay.as_mut() as &mut dyn Any).downcast_mut::<List>()
            && let Some(old) = self.take::<List>()
        {
            list.continue_from(&old);
        }
        self.0.push(overlay);
    }

    pub(crate) fn pop(&mut self) {
        self.0.pop();
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    pub(crate) fn has_on_top<T: Overlay>(&self) -> bool {
        self.top().is_some_and(|top| (top as &dyn Any).is::<T>())
    }

    /// Removes the topmost overlay if it is a `T`.
    pub(crate) fn take<T: Overlay>(&mut self) -> Option<Box<T>> {
        let top: Box<dyn Any> = self.has_on_top::<T>().then(|| self.0.pop())??;
        top.downcast().ok()
    }

    pub(crate) fn find_mut<T: Overlay>(&mut self) -> Option<&mut T> {
        self.iter_mut().find_map(|overlay| (overlay as &mut dyn Any).downcast_mut())
    }

    /// From the bottom up.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &dyn Overlay> {
        self.0.iter().map(AsRef::as_ref)
    }

    pub(crate) fn iter_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut dyn Overlay> {
        self.0.iter_mut().map(AsMut::as_mut)
    }
}
