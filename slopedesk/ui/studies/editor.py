"""An editor built from a study's inputs, with units, help, and errors beside their fields."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from importlib import import_module
from itertools import groupby
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from slopedesk.display.language import say
from slopedesk.studies.input_problems import for_the_window
from slopedesk.studies.inputs import Input, Shape, StudyInputs, Values, described
from slopedesk.studies.site import Site
from slopedesk.studies.study import Study
from slopedesk.ui.studies.cells import CellsControl
from slopedesk.ui.studies.controls import ChoiceControl, Edited, FlagControl, LineControl, Problems
from slopedesk.ui.studies.fields import Fields, FieldSet, MakeControl
from slopedesk.ui.studies.judgments import JudgmentsControl
from slopedesk.ui.studies.note import NoteControl
from slopedesk.ui.studies.places import PLACE_SHAPES
from slopedesk.ui.studies.tables import ListControl, NamedListControl, TableControl
from slopedesk.ui.studies.undo_keys import UndoKeys
from slopedesk.ui.theme import GAP
from slopedesk.ui.widgets.basics import column, label, panel

(_NOTE,) = described(StudyInputs)


def make_control(each: Input, edited: Edited) -> Any:
    """A widget that is also a `Control`. A shape that is not listed here is drawn by the module of its name."""
    if each.about.entries:
        return NamedListControl(each, edited, make_control)
    if each.about == _NOTE.about:
        return NoteControl(each, edited)
    if each.shape in _CONTROLS:
        return _CONTROLS[each.shape](each, edited)
    if each.shape in PLACE_SHAPES:
        from slopedesk.ui.studies.drawn.on_relief import ReliefControl

        return ReliefControl(each, edited)
    return import_module(f"slopedesk.ui.studies.drawn.{each.shape}").CONTROL(each, edited)


def _group(each: Input, edited: Edited) -> Fields:
    """No part of a group is marked as required if the whole group may be left blank."""
    parts = [replace(part, required=part.required and each.required) for part in each.columns]
    return Fields(parts, edited, make_control, indent=True)


_CONTROLS: Mapping[Shape, MakeControl] = {
    "number": LineControl,
    "text": LineControl,
    "flag": FlagControl,
    "choice": ChoiceControl,
    "list": partial(ListControl, make=make_control),
    "numbers": partial(ListControl, make=make_control),
    "group": _group,
    "table": partial(TableControl, make=make_control),
    "cells": CellsControl,
    "judgments": JudgmentsControl,
}


class StudyEditor(QFrame):
    """A blank field is left out of `values`, and so takes what it shows in grey. Inputs with no field pass through."""

    edited = Signal()

    def __init__(self, study: Study[Any, Any]) -> None:
        super().__init__()
        self.study, self._site = study, Site()
        shown = [each for each in described(study.inputs) if not each.about.from_site]
        self._before_edit: Values = {}
        self._set = FieldSet(shown, self._changed, make_control)
        self.fields = self._set.controls
        self._sections = []
        layout = column(gap=GAP + 5)
        layout.setContentsMargins(0, 0, GAP, GAP)
        for section, group in groupby(shown, lambda each: each.about.section):
            inputs = list(group)
            heading = label(say(section or ""), "heading", wrap=True)
            made = panel(column(heading, *map(self._set.laid_out, inputs), gap=5))
            self._sections.append((made, inputs))
            layout.addWidget(made)
        layout.addStretch(1)
        self.setLayout(layout)
        UndoKeys(self)
        self.show_values({})
        self.show_problems({})

    def values(self) -> dict[str, Any]:
        return self._set.values()

    def use_site(self, site: Site) -> None:
        """What the choices and the grey values are drawn from."""
        self._site = site
        self._set.use_site(site)
        self._show_hints(self.values())

    def show_values(self, values: Values) -> None:
        self._set.show_values(values)
        self._follow()

    def show_problems(self, by_place: Problems) -> None:
        self._set.show_problems({place: for_the_window(problem) for place, problem in by_place.items()})

    def finish_editing(self) -> None:
        """Take in a table's cell that is still being typed."""
        self._set.finish_editing()

    def _changed(self) -> None:
        for key, value in self.study.suggest(self._before_edit, self.values()).items():
            self.fields[key].show_value(value)
        self._follow()
        self.edited.emit()

    def _follow(self) -> None:
        values = self._before_edit = self.values()
        in_force = {**values, **self.study.known(values, self._site)}
        for field in self.fields.values():
            field.follow(in_force)
        for section, inputs in self._sections:
            section.setHidden(not any(each.about.when(values) for each in inputs))
        self._show_hints(values)

    def _show_hints(self, values: Values) -> None:
        known = self.study.known(values, self._site)
        for key, field in self.fields.items():
            if isinstance(field, LineControl):
                field.hint(known.get(key))
