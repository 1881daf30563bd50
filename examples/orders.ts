// npx tsx examples/orders.ts [REDIS_URL]
//
// The same subscribers run in one process or, given a URL, behind a Redis stream.
import { randomUUID } from "node:crypto";
import { AsyncEventBus, CountDownLatch, subscribe } from "psidium";
import { RedisEventBridge } from "psidium/redis";

class OrderPlaced {
  constructor(
    readonly item: string,
    readonly price: number,
  ) {}
}

type Paid = { type: "paid"; item: string; amount: number };
type ShopEvent = OrderPlaced | Paid;
type Publish = (event: ShopEvent) => Promise<unknown>;

class Billing {
  constructor(private readonly publish: Publish) {}

  @subscribe(OrderPlaced)
  async charge({ item, price }: OrderPlaced): Promise<void> {
    console.log(`charging ${price} for ${item}`);
    await this.publish({ type: "paid", item, amount: price });
  }
}

const orders = [new OrderPlaced("guavas", 12), new OrderPlaced("jam", 5), new OrderPlaced("juice", 3)];
const unshipped = new CountDownLatch(orders.length);
const bus = new AsyncEventBus<ShopEvent>();
let takings = 0;

bus.subscribe("paid", ({ item, amount }) => {
  console.log(`shipping ${item}`);
  takings += amount;
  unshipped.countDown();
});

async function trade(publish: Publish): Promise<void> {
  bus.register(new Billing(publish));
  for (const order of orders) await publish(order);
  await unshipped.await();
  console.log(`${orders.length} orders shipped, ${takings} taken`);
}

async function tradeOverRedis(url: string): Promise<void> {
  const { createClient } = await import("redis");
  const client = createClient({ url, socket: { reconnectStrategy: false } });
  // Each error of the connection also fails a command, and is printed from there.
  await client.on("error", () => {}).connect();
  // A stream for this run alone, which is deleted afterwards. A real service would use a fixed name.
  const stream = `orders-example:${randomUUID()}`;
  const bridge = new RedisEventBridge({ client, bus, stream, group: "shop", classes: { OrderPlaced } });
  try {
    await bridge.start();
    await trade((event) => bridge.publish(event));
  } finally {
    await bridge.close();
    await client.del(stream).finally(() => client.destroy());
  }
}

try {
  const [url] = process.argv.slice(2);
  await (url === undefined ? trade((event) => bus.post(event)) : tradeOverRedis(url));
} catch (error) {
  console.error(`orders: ${String(error)}`);
  process.exitCode = 1;
}
