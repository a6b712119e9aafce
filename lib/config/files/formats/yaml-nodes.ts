// Type guards and positions for the YAML parser's events.
import type { AliasEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { yamlParser } from './parsers.cjs';

export type NodeEvent = ScalarEvent | SequenceEvent | MappingEvent;
export type ValueEvent = NodeEvent | AliasEvent;

/** Whether `event` closes a document or a collection. */
export function isEnd(event: Event): boolean {
  return event.type === yamlParser().EVENT_ID.POP;
}

export function isAlias(event: Event): event is AliasEvent {
  return event.type === yamlParser().EVENT_ID.ALIAS;
}

export function isScalar(event: Event): event is ScalarEvent {
  return event.type === yamlParser().EVENT_ID.SCALAR;
}

export function isSequence(event: Event): event is SequenceEvent {
  return event.type === yamlParser().EVENT_ID.SEQUENCE;
}

/** Whether `event` is a scalar that has no quotes and is no block of text. */
export function isPlain(event: Event): boolean {
  return isScalar(event) && event.style === yamlParser().SCALAR_STYLE.PLAIN;
}

/**
 * Where the value of `event` starts. A block and an empty value have no good start of their own.
 */
export function offsetOf(event: ValueEvent): number | undefined {
  const { COLLECTION_STYLE, SCALAR_STYLE } = yamlParser();
  if (isAlias(event)) return event.anchorStart - 1;
  if (event.tagStart >= 0) return event.tagStart;
  if (!isScalar(event)) return event.style === COLLECTION_STYLE.FLOW ? event.start : undefined;
  if (isPlain(event)) return event.valueStart < 0 ? undefined : event.valueStart;
  const isQuoted =
    event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED;
  return isQuoted ? event.valueStart - 1 : undefined;
}

/** As `offsetOf`, but also gives an offset for a block. Only an empty value has none. */
export function startOf(event: ValueEvent): number | undefined {
  const start =
    offsetOf(event) ?? ('start' in event ? event.start : (event as ScalarEvent).valueStart);
  return start < 0 ? undefined : start;
}
