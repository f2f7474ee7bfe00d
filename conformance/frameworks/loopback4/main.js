import { inject } from '@loopback/core';
import {
  defineCrudRepositoryClass,
  defineModelClass,
  Entity,
  juggler,
  ModelDefinition,
  RepositoryMixin,
} from '@loopback/repository';
import { RestApplication } from '@loopback/rest';
import { defineCrudRestController } from '@loopback/rest-crud';
import { announce, port } from '../common/listen.js';
import { rows } from '../common/rows.js';

const Item = defineModelClass(
  Entity,
  new ModelDefinition('Item')
    .addProperty('id', { type: 'number', id: true, generated: false })
    .addProperty('name', { type: 'string', required: true })
    .addProperty('status', { type: 'string', required: true })
    .addProperty('city', { type: 'string', jsonSchema: { nullable: true } })
    .addProperty('qty', { type: 'number', jsonSchema: { nullable: true } })
    .addProperty('active', { type: 'boolean' })
    .addProperty('createdAt', { type: 'date' }),
);

const ItemRepository = defineCrudRepositoryClass(Item);
const repository = new ItemRepository(new juggler.DataSource({ name: 'db', connector: 'memory' }));
for (const row of rows) await repository.create(row);

const ItemController = defineCrudRestController(Item, { basePath: '/items' });
inject('repositories.Item')(ItemController, undefined, 0);

const Application = RepositoryMixin(RestApplication);
const app = new Application({
  rest: { host: '127.0.0.1', port, apiExplorer: { disabled: true } },
});
app.bind('repositories.Item').to(repository);
app.controller(ItemController);
await app.start();
announce(app.restServer.url);
