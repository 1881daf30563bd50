export type {
  AbstractEventBus,
  EventBusOptions,
  EventsOptions,
  SubscribeOptions,
  SubscriberExceptionContext,
  SubscriberExceptionHandler,
  Subscription,
} from "../eventbus/abstract-event-bus.js";
export { AsyncEventBus } from "../eventbus/async-event-bus.js";
export { DeadEvent } from "../eventbus/dead-event.js";
export type { EndpointRegistry } from "../eventbus/endpoint-uri.js";
export { EventBus } from "../eventbus/event-bus.js";
export { EventBusEndpoint, type EventBusEndpointOptions } from "../eventbus/event-bus-endpoint.js";
export type { EventClass, EventOf, EventTag, EventType, Receivable } from "../eventbus/event-type.js";
export { subscribe, type Accepting, type ConcurrencyOptions, type SubscribeDecorator } from "../eventbus/subscribe.js";
