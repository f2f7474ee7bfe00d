import { fields, type Kind } from './kind.ts';

const GOODS = `Backpack|Blanket|Desk Lamp|Notebook|Water Bottle|Mug|Armchair|Bookshelf|Kettle|Raincoat|Tote Bag|Wall Clock|
  Headphones|Side Table|Umbrella|Wallet|Cushion|Frying Pan|Plant Pot|Yoga Mat|Scarf|Lunch Box|Doormat|Speaker|Teapot`;

const PRODUCTS = `{Alpine|Boston|Classic|Coastal|Compact|Deluxe|Everyday|Field|Harbour|Heritage|Lisbon|Metro|Nordic|Oslo|Premium|
  Riviera|Studio|Travel|Urban|Weekend} {${GOODS}}`;

const MONTHS = 'January|February|March|April|May|June|July|August|September|October|November|December';

const DEPARTMENTS = `Home|Kitchen|Outdoors|Office|Travel|Clothing|Electronics|Garden|Books|Toys|Sports|Beauty|Music|Health|Pets|
  Furniture|Lighting|Stationery|Food|Art`;

/** What is sold, paid for and moved. */
export const COMMERCE: Kind[] = [
  {
    nouns: 'product item sku variant listing good offer line merchandise',
    fields: fields({
      type: 'physical|digital|service|bundle',
      condition: 'new|used|refurbished',
      material: 'cotton|oak|steel|ceramic|wool',
    }),
    names: PRODUCTS,
    prose: `{Made to last|Light and easy to clean|A customer favourite|Designed for daily use|Made from recycled materials}. {
      Ships in two days|Comes in four colours|Two-year warranty|Free returns for 30 days}.`,
    states: ['active', 'draft', 'archived'],
    tags: DEPARTMENTS,
    isShared: true,
  },
  {
    nouns: 'order shipment delivery purchase cart booking reservation',
    fields: fields({
      type: 'online|in_store|phone|wholesale',
      method: 'courier|post|collection',
      carrier: 'City Couriers|National Post|Swift Freight',
    }),
    names: `{Online|Phone|Repeat|Wholesale|Gift|Express|Sample|Trade} order for {${MONTHS}}`,
    prose: `{Leave with the neighbour|Ring the bell twice|Deliver to reception|Call on arrival|Gift wrap this one}. {
      Thank you|Weekdays only|Not before nine}.`,
    states: ['pending', 'paid', 'shipped', 'delivered', 'cancelled'],
    tags: 'gift|express|wholesale|repeat|fragile|international',
  },
  {
    nouns:
      'invoice bill payment charge transaction expense refund payout transfer quote receipt subscription invoiceitem',
    fields: fields({
      type: 'one_time|recurring|adjustment',
      method: 'card|bank_transfer|cash',
      terms: 'Net 30|Net 14|Due on receipt',
    }),
    names: `{Consulting|Hosting|Support plan|Design work|Office supplies|Training|Maintenance|Licences|Travel|Advertising} for {
      ${MONTHS}}`,
    prose: `{Consulting|Hosting|Support plan|Design work|Training|Maintenance|Licences} for {${MONTHS}}`,
    states: ['draft', 'open', 'paid', 'void'],
    tags: 'services|software|travel|supplies|rent|marketing',
  },
  {
    nouns: 'category collection section',
    names: `${DEPARTMENTS}

      {${DEPARTMENTS}} {Essentials|Gifts|Offers|Accessories|Classics|Basics|Favourites|Clearance|Bundles|Premium|New In|Kits}`,
    prose: '{Our best sellers|New arrivals|Staff picks|Everyday basics}, {updated weekly|chosen for the season}.',
    isShared: true,
  },
  {
    nouns: 'coupon discount promotion voucher',
    fields: fields({ type: 'percentage|fixed_amount|free_shipping' }),
    names:
      '{Spring|Summer|Autumn|Winter|Welcome|Loyalty|Student|Birthday|Referral|Weekend} {Sale|Offer|Deal|Bonus|Special}',
  },
  {
    nouns: 'vehicle car truck van',
    fields: fields({
      type: 'van|truck|car|trailer',
      make: 'Ford|Toyota|Volvo|Renault',
      model: 'Transit|Hilux|FH16|Master',
      trim: 'Base|Sport|Limited',
    }),
    names: `{Box Truck|Cargo Van|Pickup|Flatbed|Minibus|Sedan|Tanker|Tow Truck|Refrigerated Van|Estate|Utility Van|Dump Truck} {
      1|2|3|4|5|6|7}{0|1|2|4|5|8}`,
    prose: '{Serviced last month|Due for new tyres|Kept at the north depot|Used for local runs|On a three-year lease}.',
    isShared: true,
  },
  {
    nouns: 'location place site stop venue warehouse office facility station room building property hotel',
    fields: fields({ type: 'office|warehouse|shop|depot' }),
    names: `{Ash|Bridge|Canal|Castle|Church|Elm|Ferry|Garden|Harbour|King|Lake|Market|Mill|North|Oak|Park|Queen|River|Station|
      Union|Victoria|West} {Street|Road|Square|Lane|Quay} {Depot|Office|Hall|Centre|House}`,
    prose:
      '{Entrance at the rear|Parking on site|Close to the station|Step-free access}. {Open weekdays|Open all week}.',
    isShared: true,
  },
];
