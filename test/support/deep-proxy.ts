const proxies = new WeakMap<object, object>();

/** Wraps `target` and, as they are read, the arrays and untagged objects in it. Vue's `reactive` does the same. */
export function deepProxy<T>(target: T): T {
  const tag = Object.prototype.toString.call(target);
  if ((tag !== "[object Object]" && tag !== "[object Array]") || !Object.isExtensible(target)) return target;
  const object = target as object;
  if (!proxies.has(object)) {
    const proxy = new Proxy(object, { get: (...access) => deepProxy(Reflect.get(...access)) });
    proxies.set(object, proxy).set(proxy, proxy);
  }
  return proxies.get(object) as T;
}
