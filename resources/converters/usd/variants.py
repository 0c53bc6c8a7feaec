"""Composes the stage under each variant in turn, and keeps the differences in one tree."""
from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace

from pxr import Sdf

import parent
from usd.nodes import OTHERWISE, Node
from usd.prims import StageReader

MOST_VARIANTS = 256

Choice = tuple[str, str]  # a variant set, and one of its variants
Selection = tuple[Sdf.Path, str, str]  # the same, on one prim


def merge(base: Node, other: Node, variant: int) -> Node:
    """A copy of `base` that looks like `other` under this variant. The two have one signature."""
    if (base.original or base) is other:
        return base
    unmatched = defaultdict(list)
    for child in reversed(other.children):
        unmatched[child.signature].append(child)
    children = []
    for child in base.children:
        is_present = bool(unmatched[child.signature])
        if is_present:
            child = merge(child, unmatched[child.signature].pop(), variant)
        if is_present != child.present.get(OTHERWISE, True):
            child = replace(child, present={**child.present, variant: is_present}, original=child.original or child)
        children.append(child)
    children += [replace(child, present={OTHERWISE: False, variant: True})
                 for same in reversed(unmatched.values()) for child in same]
    materials = {} if other.materials == base.materials else {variant: other.materials}
    return replace(base, children=children, variant_materials={**base.variant_materials, **materials},
                   original=base.original or base)


def read_with_variants(reader: StageReader) -> Node:
    stage = reader.stage
    stage.SetEditTarget(stage.GetSessionLayer())
    choices: dict[Choice, list[Selection]] = {}

    def add_choices(made: list[Selection]) -> None:
        """One that appears only under other selections includes those."""
        known = set(choices)
        for prim in reader.prims_with_variants:
            for name in prim.GetVariantSets().GetNames():
                for variant in prim.GetVariantSet(name).GetVariantNames():
                    if (name, variant) not in known:
                        choices.setdefault((name, variant), list(made)).append((prim.GetPath(), name, variant))

    root = reader.read()
    add_choices([])
    count = 0
    while count < min(len(choices), MOST_VARIANTS):
        selections = list(choices.values())[count]
        changed = []
        for path, name, variant in selections:
            prim = stage.GetPrimAtPath(path)
            if prim and not prim.IsInstanceProxy() and prim.GetVariantSet(name).GetVariantSelection() != variant:
                prim.GetVariantSet(name).SetVariantSelection(variant)
                changed.append(path)
        if changed:
            root = merge(root, reader.read(changed), count)
            add_choices(selections)
            stage.GetSessionLayer().Clear()
        count += 1
    if count < len(choices):
        parent.warn(f"only the first {count} variants are kept")

    uses = Counter(variant for _, variant in choices)
    for name, variant in list(choices)[:count]:
        reader.glb.append("variants", {"name": variant if uses[variant] == 1 else f"{name}={variant}"})
    return root
