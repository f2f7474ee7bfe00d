import 'reflect-metadata';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import {
  FilterOperator,
  FilterSuffix,
  Paginate,
  type PaginateConfig,
  PaginatedSwaggerDocs,
  type PaginateQuery,
  PaginationType,
  paginate,
} from 'nestjs-paginate';
import { Column, DataSource, Entity, PrimaryColumn } from 'typeorm';
import { announce, port } from '../common/listen.js';
import { startDatabase } from '../common/pglite.js';

@Entity('items')
class Item {
  @ApiProperty() @PrimaryColumn('int') id: number;
  @ApiProperty() @Column('text') name: string;
  @ApiProperty({ enum: ['active', 'draft', 'retired'] }) @Column('text') status: string;
  @ApiProperty({ type: String, nullable: true }) @Column('text', { nullable: true }) city: string | null;
  @ApiProperty({ type: Number, nullable: true }) @Column('int', { nullable: true }) qty: number | null;
  @ApiProperty() @Column('boolean') active: boolean;
  @ApiProperty() @Column('timestamptz') createdAt: Date;
}

const { BTW, EQ, GT, GTE, ILIKE, IN, LT, LTE, NULL, SW } = FilterOperator;

const byPage: PaginateConfig<Item> = {
  sortableColumns: ['id', 'name', 'status', 'city', 'qty', 'createdAt'],
  defaultSortBy: [['id', 'ASC']],
  nullSort: 'last',
  searchableColumns: ['name', 'city'],
  filterableColumns: {
    name: [EQ, ILIKE, SW],
    status: [EQ, IN, FilterSuffix.NOT],
    city: true,
    qty: [EQ, GTE, LTE, NULL],
    active: [EQ],
    createdAt: [GT, LT, BTW],
  },
};

const byCursor: PaginateConfig<Item> = {
  ...byPage,
  sortableColumns: ['id', 'qty', 'createdAt'],
  paginationType: PaginationType.CURSOR,
};

const database = new DataSource({ type: 'postgres', url: await startDatabase(), entities: [Item], poolSize: 1 });
await database.initialize();
const items = database.getRepository(Item);

@Controller()
class ItemsController {
  @Get('items')
  @PaginatedSwaggerDocs(Item, byPage)
  list(@Paginate() query: PaginateQuery) {
    return paginate(query, items, byPage);
  }

  @Get('cursor-items')
  @PaginatedSwaggerDocs(Item, byCursor)
  cursor(@Paginate() query: PaginateQuery) {
    return paginate(query, items, byCursor);
  }
}

@Module({ controllers: [ItemsController] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: ['error'] });
const info = new DocumentBuilder().setTitle('Items').setVersion('1').build();
SwaggerModule.setup('api', app, SwaggerModule.createDocument(app, info));
await app.listen(port, '127.0.0.1');
announce(await app.getUrl());
