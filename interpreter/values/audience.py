"""The last step of a message: wording it for those who will read it."""

from collections.abc import Mapping

from attrs import field, frozen

from .text import Language, Mention, Text


@frozen(eq=False)
class Audience:
    """The readers of some messages: their language, and what they call names and options.

    The command line needs only the language. A page has a label for each declared name, and a control in
    place of each option.
    """

    language: Language
    labels: Mapping[str, str] = field(factory=dict)
    """What they call each declared name."""
    controls: Mapping[str, Text] = field(factory=dict)
    """What they are told in place of each option's hint. `{argument}` stands for the hint's argument."""

    def __call__(self, text: Text) -> str:
        """The text as these readers are to see it."""
        worded, follows_label = "", False
        for piece in text.pieces(self.language):
            label = self._label(piece)
            if label is None:
                words = piece if isinstance(piece, str) else self._control(piece)
                worded += words.removeprefix(" ") if follows_label else words
            else:
                # Japanese sets a name in Latin letters off with spaces, which its label does not need.
                worded = worded.removesuffix(" ") + label
            follows_label = label is not None
        return worded

    def _label(self, piece: str | Mention) -> str | None:
        return self.labels.get(piece.key) if isinstance(piece, Mention) and piece.kind == "name" else None

    def _control(self, mention: Mention) -> str:
        if mention.kind == "option" and mention.key in self.controls:
            return self.controls[mention.key](self.language).format(argument=mention.argument)
        return mention.written
